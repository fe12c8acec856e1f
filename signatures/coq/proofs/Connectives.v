(* The programs of connectives.plf. *)
Require Export Terms connectives_plf.

Section Programs.
Context {M : model} {sigma : instantiation}.

#[export] Instance negation_spec : forall fuel p, ensures (negation fuel p) (fun r => true_of r <-> ~ true_of p).
Proof. execute; cbn; tauto. Qed.

#[export] Instance is_conjunct_spec : forall fuel p q reach,
  ensures (is_conjunct fuel p q reach) (fun r => r = yes' -> true_of q -> true_of p).
Proof. execute_recursive; cbn; try discriminate; tauto. Qed.

#[export] Instance is_disjunct_spec : forall fuel p q reach,
  ensures (is_disjunct fuel p q reach) (fun r => r = yes' -> true_of p -> true_of q).
Proof. execute_recursive; cbn; try discriminate; tauto. Qed.

#[export] Instance entails_spec : forall fuel p q,
  ensures (entails fuel p q) (fun r => r = yes' -> true_of p -> true_of q).
Proof. execute; auto. Qed.

#[export] Instance conjunction_spec : forall fuel p q,
  ensures (conjunction fuel p q) (fun r => true_of r <-> true_of p /\ true_of q).
Proof. execute; cbn; intuition. Qed.

#[export] Instance disjunction_spec : forall fuel p q,
  ensures (disjunction fuel p q) (fun r => true_of r <-> true_of p \/ true_of q).
Proof. execute; cbn; intuition. Qed.

#[export] Instance implication_spec : forall fuel p q,
  ensures (implication fuel p q) (fun r => true_of r <-> (true_of p -> true_of q)).
Proof. execute; cbn; intuition. Qed.

#[export] Instance is_false_spec : forall fuel p,
  ensures (is_false fuel p) (fun r => true_of r <-> value_of p = Truth False).
Proof. execute. rewrite equals_false; [easy | now apply typed_value]. Qed.

#[export] Instance equation_spec : forall fuel s t,
  ensures (equation fuel s t) (fun r => true_of r <-> value_of s = value_of t).
Proof. execute; cbn; try tauto; try rewrite known; try rewrite <- equals_true; split; congruence. Qed.

End Programs.
