(* The programs and rules of quantifiers.plf. *)
Require Import Judgments quantifiers_plf.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

Lemma assign_twice values x u v : assign (assign values x u) x v = assign values x v.
Proof. extensionality n. extensionality s. unfold assign. now destruct (decide _). Qed.

Lemma assign_commutes values x y u v : x <> y -> assign (assign values x u) y v = assign (assign values y v) x u.
Proof. intro. extensionality n. extensionality s. unfold assign. split_decisions; congruence. Qed.

#[local] Instance is_variable_spec : forall fuel n s x, ensures (is_variable fuel n s x) (fun r =>
  (r = yes' -> close'term x = bound_ (Z_of n) (close'sort s)) /\
  (r = no' -> close'term x <> bound_ (Z_of n) (close'sort s))).
Proof. execute; cbn; split; try discriminate; intros _; [f_equal | intros [= ? _]]; lia. Qed.

Definition substitutes (t x value result : term_) :=
  forall values, eval values result = eval (assign values x (eval values value)) t.

(* If replacing y changes nothing, then y is not free. *)
Lemma under_binder {p x y value result} : substitutes value y true_ value -> substitutes p x value result -> x <> y ->
  forall values v, eval (assign values y v) result = eval (assign (assign values x (eval values value)) y v) p.
Proof.
  intros unchanged inner differ values v. rewrite inner, (assign_commutes values x y) by easy. do 2 f_equal.
  now rewrite (unchanged (assign _ _ _)), (unchanged values), assign_twice.
Qed.

Lemma substitutes_members first rest x value result others :
  substitutes first x value result ->
  (forall values, eval_all values others = eval_all (assign values x (eval values value)) rest) ->
  forall values, eval_all values (more_ result others) =
    eval_all (assign values x (eval values value)) (more_ first rest).
Proof. intros one all values. exact (f_equal2 cons (one values) (all values)). Qed.

Definition substitutes_each (t x value result : term') :=
  forall members others, t = distinct' members -> result = distinct' others -> forall values,
  eval_all values (close'terms others) =
    eval_all (assign values (close'term x) (eval values (close'term value))) (close'terms members).

#[local] Instance substitute_spec : forall fuel t x value, ensures (substitute fuel t x value) (fun r =>
  substitutes_each t x value r /\ substitutes (close'term t) (close'term x) (close'term value) (close'term r)).
Proof.
  execute_recursive;
    lazymatch goal with
    | |- ?each /\ substitutes (close'term (distinct' _)) _ _ _ =>
        enough (members_agree : each) by
          (split; [easy|]; intro values;
            exact (f_equal (fun all => Truth (NoDup all)) (members_agree _ _ eq_refl eq_refl values)));
        intros ? ? [= <-] [= <-]; [reflexivity || (apply substitutes_members; auto)]
    | _ => split; [discriminate | intro values; cbn]
    end;
    try solve [repeat match goal with H : substitutes _ _ _ _ |- _ => rewrite (H values); clear H end; reflexivity].
  1,2: unfold assign; destruct (decide _); tauto.
  all: apply Truth_equal;
    first [ rewrite known0 by easy; now setoid_rewrite assign_twice
          | match goal with unchanged : substitutes ?value _ _ ?value, inner : substitutes _ _ ?value _ |- _ =>
              now setoid_rewrite (under_binder unchanged inner (known eq_refl)) end ].
Qed.

#[local] Instance instantiate_spec : forall fuel x p value, ensures (instantiate fuel x p value) (fun r =>
  has_sort (variable_sort (close'term x)) (value_of value) /\
  value_of r = eval (assign free_value (close'term x) (value_of value)) (close'term p)).
Proof. execute. split; [now apply typed_value | auto]. Qed.

#[export] Instance forall_instance_sound : sound rule'forall_instance.
Proof. open_claim. rewrite known. eauto. Qed.

#[export] Instance exists_instance_sound : sound rule'exists_instance.
Proof. open_claim. rewrite known. eauto. Qed.

#[export] Instance forall_witness_sound : sound rule'forall_witness.
Proof.
  open_claim. rewrite known. intros of_witness v sorted. apply NNPP. intro counterexample. revert of_witness.
  apply (example_spec _ (fun v => ~ is_true (eval (assign _ _ v) _))). eauto.
Qed.

#[export] Instance exists_witness_sound : sound rule'exists_witness.
Proof. open_claim. rewrite known. apply (example_spec _ (fun v => is_true (eval (assign _ _ v) _))). Qed.

End Rules.
