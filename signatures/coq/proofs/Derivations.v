(* If every rule is sound, then what is derivable has its meaning. *)
Require Import Judgments Rules Derivation.

Section Derivations.
Context {M : model} {here : site}.

Lemma declared_stays atoms further v m : declared atoms v m -> declared (atoms ++ further) v m.
Proof.
  destruct v. intros [entry ?]. split; [|easy]. rewrite nth_error_app1; [easy|]. apply nth_error_Some. congruence.
Qed.

Lemma well_formed_stays atoms further j : well_formed atoms j -> well_formed (atoms ++ further) j.
Proof.
  assert (clauses : forall c, all_declared atoms c -> all_declared (atoms ++ further) c)
    by (intro; apply every_literal_weaker; auto using declared_stays).
  destruct j; cbn; auto using declared_stays; [destruct d; auto | ..];
    induction list; cbn; repeat match goal with d : annotated_clause_ |- _ => destruct d end; intuition.
Qed.

Lemma discharge meaning premises goal : supposing_all meaning premises goal -> (forall p, In p premises -> meaning p) ->
  goal.
Proof. unfold supposing_all. induction premises; cbn; intuition. Qed.

Theorem derivations_are_sound : all_rules follows -> forall context p, derivable context p ->
  forall atoms, Forall (well_formed atoms) context ->
  premise_well_formed atoms p /\ (Forall claims context -> premise_claims atoms p).
Proof.
  intros rules_sound context p derivation.
  induction derivation as [| context premises conclusion instance _ earlier | context supposed rest _ earlier
                           | context datatype rest _ earlier]; intros atoms formed; cbn.
  - rewrite Forall_forall in *. auto.
  - destruct (discharge _ _ _ (instance _ rules_sound atoms)) as [? conclusion_claims]; [intros; now apply earlier|].
    split; [easy|]. intro. apply (discharge _ _ _ conclusion_claims). intros. now apply earlier.
  - split; intros; apply earlier; auto.
  - split; intros; apply earlier; eauto using Forall_impl, well_formed_stays.
Qed.

End Derivations.
