(* The rules of bit_vectors.plf that treat words as integers. *)
Require Import WordDefinitions.
Local Open Scope Z_scope.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

#[local] Instance largest_word_spec : forall fuel x, ensures (largest_word fuel x) (fun r =>
  exists w n, r = word' (numeral w) (numeral (2 ^ w - 1)) /\ word_is x w n).
Proof. execute. propagate. eauto. Qed.

#[export] Instance word_range_sound : sound rule'word_range.
Proof. open_claim. injection expected as <- <-. propagate. to_integers. lia. Qed.

#[local] Instance upper_bits_spec : forall fuel k x, ensures (upper_bits fuel k x) (fun r =>
  forall w a, word_is x w a -> 0 <= Z_of k < w -> value_of r = Integer (a / 2 ^ Z_of k)).
Proof. execute. intros. propagate. to_integers. apply (upper_slice w); lia. Qed.

#[local] Instance is_quotient_spec : forall fuel t x d, ensures (is_quotient fuel t x d) (fun r =>
  forall w a, word_is x w a -> forall v q, word_is t v q -> 0 < Z_of d -> q = a / Z_of d -> true_of r).
Proof. execute. intros. cbn. to_integers. subst. now apply quotient_bounds. Qed.

#[local] Instance division_formula_spec : forall fuel w x y, ensures (division_formula fuel w x y) (fun r =>
  forall v a, word_is x v a -> forall u b, word_is y u b -> v = Z_of w /\ u = Z_of w -> true_of r).
Proof.
  execute. intros v a first u b second [-> ->]. propagate. to_integers; unfold word_udiv, word_urem; intro;
    destruct (Z.eqb_spec b 0); try easy.
  rewrite wide_division by lia. pose proof (Z.mod_pos_bound a b). lia.
Qed.

Lemma same_result t u f a b : is_result t f a b -> is_result u f a b -> eval free_value t = eval free_value u.
Proof.
  destruct f; cbn; intros one other; try (now rewrite (word_value one), (word_value other));
    destruct one, other; apply booleans_equal; tauto.
Qed.

#[local] Instance meaning_of_spec : forall fuel t o w x y, ensures (meaning_of fuel t o w x y) (fun r =>
  is_numeral w -> forall a b, are_operands o w x y a b -> gives t o w a b -> true_of r).
Proof.
  execute; intros known_width a b operands applied; [.. | eapply same_result; [exact applied | now apply known]];
    destruct operands as (indexed & first & second); unfold gives in applied; propagate; trivial; to_integers; trivial;
    pose proof (bitwise_sums a b); try lia.
  - apply known, (upper_slice (high + 1)); lia.
  - assert (high + 1 <> Z_of w) by (unfold is_numeral in *; congruence). propagate. to_integers. apply middle_slice.
    lia.
  - pose proof (lor_fits (Z_of w) (proj1 (word_bounds first)) a b). lia.
  - pose proof (wrap_cases (Z_of w) (a + b)). lia.
  - pose proof (wrap_cases (Z_of w) (a + b)). lia.
  - pose proof (wrap_cases (Z_of w) (a - b)). lia.
  - pose proof (wrap_cases (Z_of w) (a - b)). lia.
Qed.

(* `meaning_of` compares the width with a number, which is safe because `sort_of` has computed with it. *)
Fixpoint has_known_width (t : term') : Prop :=
  match t with on_words' _ w => is_numeral w | apply' f _ => has_known_width f | _ => True end.

Lemma sort_of_knows_width : forall fuel t, ensures (sort_of fuel t) (fun _ => has_known_width t).
Proof.
  assert (forall fuel limit n, ensures (at_least fuel limit n) (fun _ => is_numeral n)) by now execute.
  enter_recursive. destruct t; try easy; now run.
Qed.

Lemma read_word_keeps_width : forall fuel t,
  ensures (read_word fuel t) (fun r => forall o w x y, r = operator' o w x y -> has_known_width t -> is_numeral w).
Proof. execute; cbn; congruence. Qed.

#[local] Instance operator_formula_spec : forall fuel t, ensures (operator_formula fuel t) (fun r => true_of r).
Proof.
  enter. apply ensures_bind, ensures_bind.
  apply (ensures_weaker _ _ _ (ensures_both (sort_of_spec _ _) (sort_of_knows_width _ _))).
  intros s [sorted known_width].
  resume. step; step; apply ensures_bind;
    apply (ensures_weaker _ _ _ (ensures_both (read_word_spec _ _) (read_word_keeps_width _ _)));
    intros reading [reads keeps];
    resume; run; (destruct (reads _ _ _ _ eq_refl) as (a & b & ? & ?); [unfold is_saturated; cbn in *|]); eauto.
Qed.

#[export] Instance word_operator_sound : sound rule'word_operator.
Proof. now open_claim. Qed.

Lemma remainder_by_power w n : 0 <= w -> remainder n (2 ^ w) = wrap w n.
Proof. intro. unfold remainder. rewrite Z.abs_eq by lia. destruct (Z.eqb_spec (2 ^ w) 0); [lia | easy]. Qed.

#[local] Instance case_of_spec : forall fuel t o w x y n, ensures (case_of fuel t o w x y n) (fun r =>
  forall a, are_operands o w x y a (Z_of n) -> gives t o w a (Z_of n) -> true_of r).
Proof.
  execute; intros a (indexed & first & second) applied; unfold gives in applied; propagate; to_integers.
  - rewrite remainder_by_power by lia. f_equal. ring.
  - rewrite remainder_by_power by lia. apply congruent_iff; [lia|]. exists a. ring.
  - now subst.
  - apply known. unfold word_udiv. now destruct (Z.eqb_spec n 0).
  - unfold word_urem, word_udiv. destruct (Z.eqb_spec (Z_of n) 0); [lia | now apply Z.mod_eq].
  - rewrite Z.pow_0_r, Z.div_1_r, left_shift_within by lia. do 3 f_equal. lia.
  - apply left_shift_beyond. lia.
  - reflexivity.
  - apply (right_shift_beyond (Z_of w)); lia.
Qed.

#[local] Instance case_formula_spec : forall fuel t value, ensures (case_formula fuel t value) (fun r => true_of r).
Proof.
  execute; rewrite (proj1 known0) in known;
    (destruct (known1 _ _ _ _ eq_refl) as (a & b & operands & applied); [right; eauto|]);
    apply known3; intro same; (enough (Z_of value = b) by (subst; eauto)); destruct operands as (_ & _ & second).
  - now apply literal_word in second.
  - revert same. cbn. to_integers. lia.
Qed.

#[export] Instance word_case_sound : sound rule'word_case.
Proof. now open_claim. Qed.

#[local] Instance commuted_spec : forall fuel t, ensures (commuted fuel t) (fun r => value_of t = value_of r).
Proof.
  execute. destruct (known0 _ _ _ _ eq_refl (word_is_saturated known)) as (a & b & (_ & first & second) & applied).
  clear known. unfold gives in applied. propagate. to_integers. now rewrite Z.mul_comm.
Qed.

#[export] Instance word_commutes_sound : sound rule'word_commutes.
Proof. now open_claim. Qed.

#[local] Instance split_conjunction_spec : forall fuel t k,
  ensures (split_conjunction fuel t k) (fun r => value_of t = value_of r).
Proof.
  execute. destruct (known3 _ _ _ _ eq_refl (word_is_saturated known)) as (a & b & (_ & first & second) & applied).
  unfold gives in applied. propagate. to_integers.
  rewrite !(upper_slice (Z_of w0) (Z_of k)), !Z.pow_0_r, !Z.div_1_r by lia.
  replace (Z_of k - 1 + 1 - 0) with (Z_of k) by lia. rewrite land_in_halves; lia.
Qed.

#[export] Instance word_split_sound : sound rule'word_split.
Proof. now open_claim. Qed.

End Rules.
