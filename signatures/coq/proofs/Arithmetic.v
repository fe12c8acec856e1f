(* The programs and rules of arithmetic.plf. *)
Require Export Core Linear arithmetic_plf.
Local Open Scope R_scope.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

#[export] Instance hypothesis_spec : forall fuel factor c, ensures (hypothesis fuel factor c) (fun r =>
  exists x y strict, r = compares' x y strict /\ (falsified' c -> below strict (real_of x - real_of y))).
Proof. execute; do 3 eexists; (split; [reflexivity|]); cbn; intros [literal _]; rewrite ?literal; lra. Qed.

Lemma magnitude_positive k : k <> 0%Z -> 0 < IZR (Z.abs k).
Proof. intro. apply IZR_lt. lia. Qed.

#[export] Instance contradicts_spec : forall fuel list c total strict, ensures (contradicts fuel list c total strict)
  (fun r => r = yes' -> falsified' c -> ~ below strict (sum_value total)).
Proof.
  execute_recursive; cbn in *; try discriminate.
  1: intros ->; subst; cbn; lra.
  1: assert (0 < IZR value) by (apply IZR_lt; lia); destruct strict; cbn; lra.
  all: intros is_yes all_false so_far; pose proof (magnitude_positive factor ltac:(easy));
    specialize (known0 (known all_false));
    match goal with H : _ = yes' -> _ |- _ => apply H; auto end; to_reals; destruct strict; cbn in *; nra.
Qed.

#[export] Instance farkas_sound : sound rule'farkas.
Proof. open_claim. intros _ all_false. apply known; trivial. lra. Qed.

Lemma ordered_number s v : is_ordered s -> has_sort s v -> v = Number (as_real v).
Proof. intros [[-> | ->] | [w ->]]; [intros [? ->] | intros [? ->] | intros (? & -> & _)]; easy. Qed.

#[local] Instance both_ordered_spec : forall fuel x y,
  ensures (both_ordered fuel x y) (fun _ => real_of x = real_of y -> value_of x = value_of y).
Proof.
  execute. intro equal. erewrite (ordered_number _ (value_of x)), (ordered_number _ (value_of y))
    by eauto using typed_value.
  now rewrite equal.
Qed.

#[export] Instance trichotomy_sound : sound rule'trichotomy.
Proof. open_claim. pose proof (Rtotal_order (real_of x) (real_of y)). tauto. Qed.

#[local] Instance remainder_limit_spec : forall fuel x divisor,
  ensures (remainder_limit fuel x divisor) (fun r => Z_of divisor <> 0%Z /\ Z_of r = Z.abs (Z_of divisor)).
Proof. now execute. Qed.

#[export] Instance remainder_bounds_sound : sound rule'remainder_bounds.
Proof.
  open_claim. pose proof (euclidean_division (as_integer (value_of x)) (Z_of divisor)).
  split; [apply IZR_le | apply IZR_lt]; lia.
Qed.

#[export] Instance abs_definition_sound : sound rule'abs_definition.
Proof.
  open_claim. rewrite (ordered_number _ (value_of x) (or_introl known0)) by now apply typed_value.
  cbn. unfold Rabs. destruct (decide _), (Rcase_abs _); f_equal; lra.
Qed.

End Rules.
