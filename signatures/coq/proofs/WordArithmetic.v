(* Facts about the operators on words, apart from any term. *)
Require Import ZArith Lia Bool Words WordRanges.
Local Open Scope Z_scope.

Ltac by_bits :=
  apply Z.bits_inj'; intros ? ?;
  repeat (rewrite Z.land_spec || rewrite Z.lor_spec || rewrite Z.lxor_spec || rewrite Z.ldiff_spec || rewrite Z.bits_0);
  now repeat destruct (Z.testbit _ _).

Lemma bitwise_sums x y : 0 <= x -> 0 <= y ->
  Z.land x y <= x /\ Z.land x y <= y /\ Z.lor x y = x + y - Z.land x y /\ Z.lxor x y = x + y - 2 * Z.land x y.
Proof.
  intros.
  assert (Z.ldiff x y + Z.land x y = x) by (rewrite Z.add_nocarry_lxor; by_bits).
  assert (Z.ldiff y x + Z.land x y = y) by (rewrite Z.add_nocarry_lxor; by_bits).
  assert (Z.ldiff x y + Z.ldiff y x = Z.lxor x y) by (rewrite Z.add_nocarry_lxor; by_bits).
  assert (Z.lxor x y + Z.land x y = Z.lor x y) by (rewrite Z.add_nocarry_lxor; by_bits).
  pose proof (Z.ldiff_nonneg x y). pose proof (Z.ldiff_nonneg y x). lia.
Qed.

Lemma land_in_halves k x y : 0 <= k ->
  Z.land (x / 2 ^ k) (y / 2 ^ k) * 2 ^ k + Z.land (x mod 2 ^ k) (y mod 2 ^ k) = Z.land x y.
Proof.
  intro. rewrite (Z.div_mod (Z.land x y) (2 ^ k)), (Z.mul_comm (2 ^ k)) by lia. f_equal.
  - now rewrite <- !Z.shiftr_div_pow2, Z.shiftr_land.
  - rewrite <- !Z.land_ones by easy. by_bits.
Qed.

Lemma upper_slice w k v x : 0 <= k <= w -> v = w - k -> fits w x -> (x / 2 ^ k) mod 2 ^ v = x / 2 ^ k.
Proof. intros ? -> ?. now apply Z.mod_small, upper_fits. Qed.

Lemma middle_slice high low x : 0 <= low <= high ->
  (x / 2 ^ low) mod 2 ^ (high - low) = x / 2 ^ low - 2 ^ (high - low) * (x / 2 ^ high).
Proof.
  intro. rewrite Z.mod_eq, Z.div_div, <- Z.pow_add_r by lia. now replace (low + (high - low)) with high by lia.
Qed.

Lemma quotient_bounds x d : 0 < d -> d * (x / d) <= x < d * (x / d) + d.
Proof. intro. pose proof (Z.div_mod x d). pose proof (Z.mod_pos_bound x d). lia. Qed.

Lemma wrap_cases w n : 0 <= w -> - 2 ^ w <= n < 2 * 2 ^ w ->
  (n < 0 /\ wrap w n = n + 2 ^ w) \/ (fits w n /\ wrap w n = n) \/ (2 ^ w <= n /\ wrap w n = n - 2 ^ w).
Proof.
  intros. unfold wrap. destruct (Z.ltb_spec n 0); [left | right; destruct (Z.ltb_spec n (2 ^ w)); [left | right]];
    (split; [lia | symmetry]); [apply Z.mod_unique with (-1) | apply Z.mod_unique with 0 | apply Z.mod_unique with 1];
    lia.
Qed.

Lemma top_bit_spec w x : has_top_bit w x = true <-> 2 ^ (w - 1) <= x.
Proof. apply Z.leb_le. Qed.

Lemma signed_cases w x : (2 ^ (w - 1) <= x /\ signed w x = x - 2 ^ w) \/ (x < 2 ^ (w - 1) /\ signed w x = x).
Proof. unfold signed, has_top_bit. destruct (Z.leb_spec (2 ^ (w - 1)) x); lia. Qed.

Lemma sign_extension w k x : 1 <= w -> 0 <= k -> fits w x ->
  signed w x mod 2 ^ (w + k) = (if has_top_bit w x then 2 ^ k - 1 else 0) * 2 ^ w + x.
Proof.
  intros. rewrite Z.pow_add_r by lia. pose proof (power_positive k). unfold signed. symmetry.
  destruct (has_top_bit w x); [apply Z.mod_unique with (-1) | apply Z.mod_unique with 0]; nia.
Qed.

Lemma copies_add w m n x : 0 <= w -> 0 <= m -> 0 <= n ->
  copies w (Z.to_nat (m + n)) x = copies w (Z.to_nat m) x * 2 ^ (w * n) + copies w (Z.to_nat n) x.
Proof.
  intros ? ?. revert n. apply natlike_ind; [rewrite Z.add_0_r, Z.mul_0_r; cbn; lia | intros n ? earlier].
  rewrite Z.add_succ_r, !Z2Nat.inj_succ, Z.mul_succ_r, Z.pow_add_r by nia. cbn [copies]. rewrite earlier. ring.
Qed.

Lemma exchange_none w x : exchange w 0 x = x.
Proof. unfold exchange. now rewrite Z.pow_0_r, Z.mod_1_r, Z.div_1_r. Qed.

Lemma exchange_all w x : fits w x -> exchange w w x = x.
Proof. intro. unfold exchange. rewrite Z.sub_diag, Z.mod_small, Z.div_small by easy. lia. Qed.

Lemma rotation_reversed w k x : 1 <= w -> fits w x -> exchange w (w - (- k mod w) mod w) x = exchange w (k mod w) x.
Proof.
  intros. rewrite Z.mod_mod by lia. destruct (Z.eq_dec (k mod w) 0) as [zero |].
  - now rewrite Z.mod_opp_l_z, zero, Z.sub_0_r, exchange_none, exchange_all by lia.
  - rewrite Z.mod_opp_l_nz by lia. f_equal. lia.
Qed.

Lemma smod_by_srem w x y : 1 <= w -> fits w x -> fits w y ->
  word_smod w x y = if xorb (has_top_bit w x) (has_top_bit w y) && negb (word_srem w x y =? 0)
                    then wrap w (word_srem w x y + y) else word_srem w x y.
Proof.
  intros width x_fits y_fits. unfold word_smod, word_srem.
  pose proof (urem_fits w width _ _ (abs_fits w width x x_fits) (abs_fits w width y y_fits)) as r_fits.
  set (r := word_urem _ _) in *. pose proof (wrap_cases w (- r)) as negated. fold (word_neg w r) in negated.
  destruct (has_top_bit w x), (has_top_bit w y), (Z.eqb_spec r 0), (Z.eqb_spec (word_neg w r) 0); cbn; lia.
Qed.

Lemma wide_product w x y : 0 <= w -> fits w x -> fits w y -> wrap (w + w) (x * y) = x * y.
Proof. intros. apply Z.mod_small. rewrite Z.pow_add_r by easy. nia. Qed.

Lemma wide_division w x y : 0 <= w -> fits w x -> 0 < y -> wrap (w + w) (wrap (w + w) (x / y * y) + x mod y) = x.
Proof.
  intros. unfold wrap. rewrite Z.add_mod_idemp_l, (Z.mul_comm _ y), <- Z.div_mod by lia.
  apply Z.mod_small. rewrite Z.pow_add_r by easy. nia.
Qed.

Lemma congruent_iff m n d : 0 < d -> m mod d = n mod d <-> exists q, m = n + q * d.
Proof.
  split; [|intros [q ->]; apply Z.mod_add; lia]. exists (m / d - n / d). pose proof (Z.div_mod m d).
  pose proof (Z.div_mod n d). lia.
Qed.

Lemma signed_wrap w x : 0 <= w -> signed w x mod 2 ^ w = x mod 2 ^ w.
Proof.
  intro. apply congruent_iff; [lia|]. unfold signed. destruct (has_top_bit w x); [exists (-1) | exists 0]; lia.
Qed.

Lemma signed_range w x : 1 <= w -> fits w x -> - 2 ^ (w - 1) <= signed w x < 2 ^ (w - 1).
Proof. intros. pose proof (signed_cases w x). pose proof (power_double w). lia. Qed.

Lemma signed_product_overflows w x y : 1 <= w -> fits w x -> fits w y ->
  wrap (w + w) (signed w x mod 2 ^ (w + w) * (signed w y mod 2 ^ (w + w))) <>
  signed w (wrap w (x * y)) mod 2 ^ (w + w) <-> overflows w (signed w x * signed w y).
Proof.
  intros width x_range%(signed_range w x width) y_range%(signed_range w y width).
  pose proof (signed_range w _ width (wrap_fits w width (x * y))) as low_range.
  assert (congruent : (signed w x * signed w y) mod 2 ^ w = signed w (wrap w (x * y)) mod 2 ^ w).
  { unfold wrap. rewrite Z.mul_mod, !signed_wrap, Z.mod_mod, <- Z.mul_mod; lia. }
  apply congruent_iff in congruent as [q difference]; [|lia]. unfold wrap at 1, overflows.
  rewrite <- Z.mul_mod, congruent_iff, Z.pow_add_r, (power_double w) in * by lia.
  set (half := 2 ^ (w - 1)) in *. set (low := signed w (wrap _ _)) in *.
  assert (small : - (half * half) <= signed w x * signed w y <= half * half) by (clear - x_range y_range; nia).
  set (product := signed w x * signed w y) in *. clearbody half low product. clear x_range y_range.
  apply not_iff_compat. split.
  - intros [k equal]. assert (half <= half * half) by nia. assert (k = 0) by (clear difference; nia). subst k. lia.
  - intro. exists 0. assert (q = 0) by (clear small; nia). subst q. lia.
Qed.

Lemma left_shift_within w n x : 0 <= n <= w -> wrap w (x * 2 ^ n) = 2 ^ n * (x mod 2 ^ (w - n)).
Proof. intro. unfold wrap. rewrite (power_split w n), Z.mul_mod_distr_r; lia. Qed.

Lemma left_shift_beyond w n x : 0 <= w <= n -> wrap w (x * 2 ^ n) = 0.
Proof. intro. unfold wrap. rewrite (power_split n w), Z.mul_assoc, Z.mod_mul; lia. Qed.

Lemma right_shift_beyond w n x : w <= n -> fits w x -> x / 2 ^ n = 0.
Proof. intros. apply Z.div_small. pose proof (Z.pow_le_mono_r 2 w n). lia. Qed.

(* For circuits, which have the lowest bit first. *)

Lemma lowest_bit w n (bit : bool) rest : 1 <= w -> n = Z.b2z bit + 2 * rest ->
  n mod 2 ^ w = Z.b2z bit + 2 * (rest mod 2 ^ (w - 1)).
Proof.
  intros ? ->. rewrite (power_double w), Z.rem_mul_r, Z.add_b2z_double_div2 by lia. f_equal.
  rewrite Z.mul_comm, Z.mod_add by easy. now destruct bit.
Qed.

Lemma bitwise_step f g (a b : bool) x y : (forall m n i, Z.testbit (f m n) i = g (Z.testbit m i) (Z.testbit n i)) ->
  f (Z.b2z a + 2 * x) (Z.b2z b + 2 * y) = Z.b2z (g a b) + 2 * f x y.
Proof.
  intro by_bits. rewrite !(Z.add_comm (Z.b2z _)). apply Z.bits_inj'. intros i ?. rewrite by_bits.
  destruct (Z.eq_dec i 0) as [-> |]; [now rewrite !Z.testbit_0_r|].
  now rewrite <- (Z.succ_pred i), !Z.testbit_succ_r, by_bits by lia.
Qed.

(* w bits of n from the position `from` on, which may be negative. *)
Definition moved (w n from : Z) := Z.shiftr n from mod 2 ^ w.

Lemma moved_step w n from : 1 <= w -> moved w n from = Z.b2z (Z.testbit n from) + 2 * moved (w - 1) n (from + 1).
Proof.
  intro. apply lowest_bit; [easy|]. rewrite <- Z.shiftr_shiftr, <- Z.div2_spec, Z.testbit_odd, Z.add_comm by easy.
  apply Z.div2_odd.
Qed.

Lemma moved_past_lowest w (bit : bool) n from : 1 <= from -> moved w (Z.b2z bit + 2 * n) from = moved w n (from - 1).
Proof.
  intro. unfold moved. replace from with (1 + (from - 1)) at 1 by lia.
  now rewrite <- Z.shiftr_shiftr, (Z.shiftr_div_pow2 _ 1), Z.add_b2z_double_div2 by lia.
Qed.

Lemma moved_bit w n from i : 0 <= w ->
  Z.testbit (moved w n from) i = true <-> 0 <= i < w /\ Z.testbit n (i + from) = true.
Proof.
  intro. unfold moved. destruct (Z.ltb_spec i 0); [rewrite Z.testbit_neg_r by easy; lia|].
  now rewrite Z.testbit_mod_pow2, Z.shiftr_spec, andb_true_iff, Z.ltb_lt.
Qed.

Lemma moved_nowhere w n : fits w n -> moved w n 0 = n.
Proof. apply Z.mod_small. Qed.

Lemma set_bit_is_inside w n i : 0 <= w -> fits w n -> Z.testbit n i = true -> 0 <= i < w.
Proof. intros ? range. rewrite <- (moved_nowhere w n range), moved_bit; easy. Qed.

Lemma moved_twice w n step times : 0 <= w -> fits w n -> 0 <= times ->
  moved w (moved w n step) (step * times) = moved w n (step * times + step).
Proof.
  intros width range ?. apply Z.bits_inj'. intros i _. apply eq_true_iff_eq. rewrite !moved_bit, Z.add_assoc by easy.
  split; [tauto|]. intros [? set]. pose proof (set_bit_is_inside w n _ width range set).
  repeat split; trivial; destruct (Z.ltb_spec step 0); nia.
Qed.

Lemma moved_out w n from : 0 <= w <= Z.abs from -> fits w n -> moved w n from = 0.
Proof.
  intros [width ?] range. apply Z.bits_inj_0. intro i. apply not_true_is_false. rewrite moved_bit by easy.
  intros [? ?%(set_bit_is_inside w n _ width range)]. lia.
Qed.
