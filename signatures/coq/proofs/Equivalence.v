(* The programs and rules of equivalence.plf. *)
Require Export Core equivalence_plf.
Require Import Resolution.
Require Marks.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

#[export] Instance conjoin_spec : forall fuel p q,
  ensures (conjoin fuel p q) (fun r => true_of r <-> true_of p /\ true_of q).
Proof. execute; cbn; tauto. Qed.

#[export] Instance disjoin_spec : forall fuel p q,
  ensures (disjoin fuel p q) (fun r => true_of r <-> true_of p \/ true_of q).
Proof. execute; cbn; tauto. Qed.

#[export] Instance imply_spec : forall fuel p q,
  ensures (imply fuel p q) (fun r => true_of r <-> (true_of p -> true_of q)).
Proof. execute; cbn; tauto. Qed.

#[local] Instance operand_spec : forall fuel value f way, ensures (operand fuel value f way) (fun r =>
  exists p constant, r = equal' p constant /\ (has_value value (true_of f) -> true_of p <-> true_of constant)).
Proof.
  execute_recursive; do 2 eexists; (split; [reflexivity|]);
    repeat match goal with H : _ \/ _ |- _ => destruct H as [[-> ->] | [-> ->]] end; cbn in *; tauto.
Qed.

#[export] Instance decided_sound : sound rule'decided.
Proof. open_claim. now injection expected as -> ->. Qed.

#[export] Instance by_clause_sound : sound rule'by_clause.
Proof.
  open_claim. intros clause is_true. enough (eval free_value p = eval free_value q) as -> by easy. apply NNPP. tauto.
Qed.

#[export] Instance resolve_valid_sound : sound rule'resolve_valid.
Proof.
  intros fuel list c runs atoms. revert runs. apply ensures_result.
  assert (one_step : keeps_invariant literal_false (fun _ => False)) by (intros place f; cbn; tauto).
  pose proof (resolve_all_spec atoms _ _ one_step). run. intros <-. exact known.
Qed.

#[export] Instance agree_cuts_sound : sound rule'agree_cuts.
Proof. open_claim. intros ? ? e. now destruct (in_first_half e). Qed.

#[export] Instance restate_sound : sound rule'restate.
Proof. open_claim. intros holds agree. revert holds. apply interpolates_alike. intro e. now rewrite known. Qed.

#[export] Instance unchanged_sound : sound rule'unchanged.
Proof. open_rule. tauto. Qed.

#[export] Instance then_sound : sound rule'then.
Proof. open_rule. tauto. Qed.

#[export] Instance in_not_sound : sound rule'in_not.
Proof. open_rule. tauto. Qed.

#[export] Instance in_and_sound : sound rule'in_and.
Proof. open_rule. tauto. Qed.

#[export] Instance in_or_sound : sound rule'in_or.
Proof. open_rule. tauto. Qed.

#[export] Instance in_implies_sound : sound rule'in_implies.
Proof. open_rule. tauto. Qed.

#[export] Instance valid_done_sound : sound rule'valid_done.
Proof. open_rule. tauto. Qed.

#[export] Instance valid_by_sound : sound rule'valid_by.
Proof. open_rule. tauto. Qed.

#[export] Instance agree_each_sound : sound rule'agree_each.
Proof. open_rule. tauto. Qed.

End Rules.

Lemma resolve_valid_unmarks : unmarks'resolve_valid.
Proof. intros fuel list c. apply Marks.clears_marks. pose proof Marks.resolve_all_clears. now run. Qed.
