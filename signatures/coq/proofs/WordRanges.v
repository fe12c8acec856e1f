(* Each operator on words gives a word. *)
Require Import ZArith Lia Syntax Words.
Local Open Scope Z_scope.

Notation fits w n := (0 <= n < 2 ^ w)%Z.

Definition well_indexed (o : operation_) (w : Z) : Prop :=
  match o with
  | extract_ high low => 0 <= low <= high /\ high < w
  | zero_extend_ k | sign_extend_ k | rotate_left_ k | rotate_right_ k => 0 <= k
  | repeat_ k | concat_ k => 1 <= k
  | _ => True
  end.

Lemma power_positive w : 0 <= w -> 0 < 2 ^ w.
Proof. now apply Z.pow_pos_nonneg. Qed.

Lemma power_split w k : 0 <= k <= w -> 2 ^ w = 2 ^ (w - k) * 2 ^ k.
Proof. intro. rewrite <- Z.pow_add_r by lia. f_equal. lia. Qed.

Lemma power_double w : 1 <= w -> 2 ^ w = 2 * 2 ^ (w - 1).
Proof. intro. rewrite (power_split w 1); lia. Qed.

Lemma mod_fits w n : 0 <= w -> fits w (n mod 2 ^ w).
Proof. intro. now apply Z.mod_pos_bound, power_positive. Qed.

Lemma div_smaller x y : 0 <= x -> 0 < y -> 0 <= x / y <= x.
Proof. split; [now apply Z.div_pos | apply Z.div_le_upper_bound; nia]. Qed.

Lemma shift_fits w x y : fits w x -> 0 <= y -> fits w (x / 2 ^ y).
Proof. intros. pose proof (div_smaller x (2 ^ y)). pose proof (power_positive y). lia. Qed.

Lemma upper_fits w k x : 0 <= k <= w -> fits w x -> fits (w - k) (x / 2 ^ k).
Proof.
  intros range bounds. pose proof (power_positive k). rewrite (power_split w k) in bounds by easy.
  split; [apply Z.div_pos | apply Z.div_lt_upper_bound]; lia.
Qed.

Lemma concat_fits w k x y : 0 <= w -> 0 <= k -> fits w x -> fits k y -> fits (w + k) (x * 2 ^ k + y).
Proof. intros. rewrite Z.pow_add_r by easy. nia. Qed.

Lemma bitwise_fits f g w x y : (forall a b i, Z.testbit (f a b) i = g (Z.testbit a i) (Z.testbit b i)) ->
  g false false = false -> 0 <= w -> fits w x -> fits w y -> fits w (f x y).
Proof.
  intros by_bits zero width x_fits y_fits. replace (f x y) with (f x y mod 2 ^ w); [now apply mod_fits|].
  apply Z.bits_inj'. intros i index. destruct (Z.ltb_spec i w); [now apply Z.mod_pow2_bits_low|].
  rewrite Z.mod_pow2_bits_high, by_bits by lia.
  rewrite <- (Z.mod_small x (2 ^ w)), <- (Z.mod_small y (2 ^ w)), !Z.mod_pow2_bits_high by lia. easy.
Qed.

Section Width.
Variable w : Z.
Hypothesis width : 1 <= w.

Lemma land_fits x y : fits w x -> fits w y -> fits w (Z.land x y).
Proof. apply (bitwise_fits _ andb); [apply Z.land_spec | easy | lia]. Qed.

Lemma lor_fits x y : fits w x -> fits w y -> fits w (Z.lor x y).
Proof. apply (bitwise_fits _ orb); [apply Z.lor_spec | easy | lia]. Qed.

Lemma lxor_fits x y : fits w x -> fits w y -> fits w (Z.lxor x y).
Proof. apply (bitwise_fits _ xorb); [apply Z.lxor_spec | easy | lia]. Qed.

Lemma wrap_fits n : fits w (wrap w n).
Proof. apply mod_fits. lia. Qed.

Lemma not_fits x : fits w x -> fits w (word_not w x).
Proof. unfold word_not. lia. Qed.

Lemma neg_fits x : fits w (word_neg w x).
Proof. apply wrap_fits. Qed.

Lemma abs_fits x : fits w x -> fits w (word_abs w x).
Proof. unfold word_abs. destruct (has_top_bit _ _); auto using neg_fits. Qed.

Lemma udiv_fits x y : fits w x -> fits w y -> fits w (word_udiv w x y).
Proof. unfold word_udiv. pose proof (div_smaller x y). destruct (Z.eqb_spec y 0); lia. Qed.

Lemma urem_fits x y : fits w x -> fits w y -> fits w (word_urem x y).
Proof. unfold word_urem. pose proof (Z.mod_pos_bound x y). destruct (Z.eqb_spec y 0); lia. Qed.

Lemma exchange_fits k x : 0 <= k <= w -> fits w x -> fits w (exchange w k x).
Proof.
  intros. replace (2 ^ w) with (2 ^ (k + (w - k))) by (f_equal; lia).
  apply concat_fits; try lia; [apply mod_fits; lia | now apply upper_fits].
Qed.

Lemma copies_fit count x : fits w x -> fits (w * Z.of_nat count) (copies w count x).
Proof.
  intro. induction count; cbn [copies]; [now rewrite Z.mul_0_r|].
  rewrite Nat2Z.inj_succ, Z.mul_succ_r. apply concat_fits; trivial; lia.
Qed.

Definition gives_words (f : word_function) : Prop :=
  match f with
  | Unary result f => 1 <= result /\ forall x, fits w x -> fits result (f x)
  | Binary second result f =>
      (1 <= second /\ 1 <= result) /\ forall x y, fits w x -> fits second y -> fits result (f x y)
  | _ => True
  end.

Lemma operations_give_words o : well_indexed o w -> gives_words (word_operation w o).
Proof.
  destruct o; cbn [well_indexed word_operation gives_words]; intro indexed; trivial; (split; [nia | intros]);
    unfold word_sdiv, word_srem, word_smod, word_ashr;
    repeat match goal with |- context [if ?test then _ else _] => destruct test end;
    try solve [apply mod_fits; lia | lia
              | auto using land_fits, lor_fits, lxor_fits, not_fits, abs_fits, udiv_fits, urem_fits].
  - rewrite Z.pow_add_r by lia. pose proof (power_positive k). nia.
  - rewrite <- (Z2Nat.id k) at 3 by lia. now apply copies_fit.
  - pose proof (Z.mod_pos_bound k w). apply exchange_fits; lia.
  - pose proof (Z.mod_pos_bound k w). apply exchange_fits; lia.
  - apply concat_fits; lia.
  - apply shift_fits; lia.
  - apply not_fits, shift_fits; [now apply not_fits | lia].
  - apply shift_fits; lia.
Qed.

End Width.
