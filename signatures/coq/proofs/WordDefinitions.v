(* The program `unfolded` of bit_vectors.plf, which defines operators by others. *)
Require Export WordTerms.
Local Open Scope Z_scope.

Section Programs.
Context {M : model} {sigma : instantiation}.

Ltac by_sign_tests := apply decide_by; to_integers; unfold has_top_bit;
  repeat match goal with |- context [?m <=? ?n] => destruct (Z.leb_spec m n) end; cbn; lia.

(* For a comparison, or the overflow of a sum. *)
Ltac by_cases_of_sign w :=
  unfold overflows; pose proof (power_double w);
  repeat match goal with
  | |- context [wrap w ?n] => generalize (wrap_cases w n ltac:(lia) ltac:(lia)); generalize (wrap w n); intros ? ?
  | |- context [signed w ?n] => generalize (signed_cases w n); generalize (signed w n); intros ? ?
  end; lia.

#[export] Instance unfolded_spec : forall fuel o w x y,
  ensures (unfolded fuel o w x y) (fun r => forall a b, are_operands o w x y a b -> gives r o w a b).
Proof.
  execute; intros a b (indexed & first & second); unfold gives; cbn in *; pose proof (word_bounds first).
  all: try match goal with _ : context [?k mod ?w] |- _ => pose proof (Z.mod_pos_bound k w ltac:(lia)) end.
  all: try match goal with _ : context [?k / 2] |- _ => pose proof (quotient_bounds k 2 eq_refl) end.
  all: try match goal with _ : context [word_ (?w + ?w)] |- _ =>
    pose proof (Z.pow_le_mono_r 2 w (w + w) eq_refl ltac:(lia)) end.
  all: propagate.
  all: try conclude_word.
  all: try (split; [first [now apply plain_sort | apply Truth_sort] | unfold is_formula in *; absorb_all; cbn;
    to_integers]).
  all: try solve [by_cases_of_sign (Z_of w)].
  - rewrite sign_extension by lia. subst. now destruct (has_top_bit _ _).
  - rewrite sign_extension by lia. do 2 f_equal. by_sign_tests.
  - rewrite <- copies_add by lia. do 2 f_equal. lia.
  - apply (f_equal Z_of) in test. cbn in test. now rewrite test, exchange_all.
  - assert (Z_of w - Z_of k mod Z_of w <> Z_of w) by (unfold is_numeral in *; congruence).
    set (rest := Z_of w - _) in *. assert (0 < rest < Z_of w) by lia. clearbody rest. propagate. conclude_word.
    rewrite Z.pow_0_r, Z.div_1_r, (upper_slice (Z_of w) rest) by lia. unfold exchange. do 3 f_equal; try f_equal; lia.
  - now apply rotation_reversed.
  - apply decide_by. cbn. to_integers. lia.
  - by_sign_tests.
  - by_sign_tests.
  - rewrite smod_by_srem by easy. by_sign_tests.
  - by_sign_tests.
  - rewrite wide_product; lia.
  - now apply signed_product_overflows.
Qed.

End Programs.
