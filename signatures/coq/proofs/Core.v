(* The programs and rules of core.plf. *)
Require Export Clauses core_plf.

Notation falsified' c := (falsified (close'clause c)).

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

Definition has_value (value : flag') (claim : Prop) : Prop :=
  match value with yes' => claim | no' => ~ claim | _ => False end.

Notation values_of members := (eval_all free_value (close'terms members)).

Lemma values_of_more x rest : values_of (more' x rest) = value_of x :: values_of rest.
Proof. reflexivity. Qed.

#[local] Instance is_same_spec : forall fuel f g,
  ensures (is_same fuel f g) (fun r => r = yes' -> true_of f <-> true_of g).
Proof. execute; cbn; try discriminate; split; congruence || trivial. Qed.

#[local] Instance starts_with_spec : forall fuel value f c,
  ensures (starts_with fuel value f c) (fun r => r = yes' -> falsified' c -> has_value value (true_of f)).
Proof. execute; cbn; try discriminate; tauto. Qed.

#[export] Instance tail_spec : forall fuel c, ensures (tail fuel c) (fun r => falsified' c -> falsified' r).
Proof. execute; cbn; tauto. Qed.

#[local] Instance take_spec : forall fuel value f c,
  ensures (take fuel value f c) (fun r => falsified' c -> has_value value (true_of f) /\ falsified' r).
Proof. execute. tauto. Qed.

#[local] Instance evaluate_spec : forall fuel value f way c,
  ensures (evaluate fuel value f way c) (fun r => falsified' c -> has_value value (true_of f) /\ falsified' r).
Proof.
  execute_recursive; [tauto | ..]; clear known;
    repeat match goal with H : _ \/ _ |- _ => destruct H as [[-> ->] | [-> ->]] end;
    try match goal with value : flag' |- _ => destruct value end; cbn in *; split_decisions;
    rewrite ?booleans_equal by (now apply typed_value); tauto.
Qed.

#[local] Instance defines_spec : forall fuel way c, ensures (defines fuel way c) (fun _ => ~ falsified' c).
Proof. execute; cbn in *; tauto. Qed.

#[local] Instance skip_spec : forall fuel count members,
  ensures (skip fuel count members) (fun r => exists skipped, values_of members = skipped ++ values_of r).
Proof. execute_recursive; [now exists nil|]. cbn. rewrite known. now eexists (_ :: _). Qed.

Lemma no_duplicates_later {A} (skipped rest : list A) : NoDup (skipped ++ rest) -> NoDup rest.
Proof. induction skipped; cbn; rewrite ?NoDup_cons_iff; tauto. Qed.

#[local] Instance separates_spec : forall fuel before between c,
  ensures (separates fuel before between c) (fun _ => ~ falsified' c).
Proof.
  execute. intros [distinct [equal _]%known1]. change (NoDup (values_of members)) in distinct. cbn in equal.
  rewrite known, values_of_more, known0, values_of_more, equal in distinct.
  apply no_duplicates_later, NoDup_cons_iff, proj1 in distinct. apply distinct, in_elt.
Qed.

#[local] Instance differs_from_all_spec : forall fuel x others c, ensures (differs_from_all fuel x others c)
  (fun r => falsified' c -> ~ In (value_of x) (values_of others) /\ falsified' r).
Proof. execute_recursive; cbn in *; intuition congruence. Qed.

#[local] Instance all_differ_spec : forall fuel members c,
  ensures (all_differ fuel members c) (fun _ => falsified' c -> NoDup (values_of members)).
Proof. execute_recursive; intro; constructor; tauto. Qed.

#[local] Instance lists_all_pairs_spec : forall fuel c, ensures (lists_all_pairs fuel c) (fun _ => ~ falsified' c).
Proof. execute. intros [not_distinct ?%known]. now apply not_distinct. Qed.

#[export] Instance input_sound : sound rule'input.
Proof. open_rule. tauto. Qed.

#[export] Instance gate_sound : sound rule'gate.
Proof. open_rule. tauto. Qed.

#[export] Instance clausify_sound : sound rule'clausify.
Proof. open_rule. tauto. Qed.

#[export] Instance distinct_pair_sound : sound rule'distinct_pair.
Proof. open_rule. tauto. Qed.

#[export] Instance distinct_all_sound : sound rule'distinct_all.
Proof. open_rule. tauto. Qed.

#[export] Instance ite_definition_sound : sound rule'ite_definition.
Proof. open_claim. now destruct (decide _). Qed.

End Rules.
