(* The programs of linear.plf. *)
Require Export Terms linear_plf.
Local Open Scope R_scope.

Definition is_integer (x : R) := exists n, x = IZR n.
Definition has_integers (s : sort_) := match s with Int_ | BitVec_ _ => True | _ => False end.

#[export] Hint Rewrite plus_IZR minus_IZR mult_IZR opp_IZR : to_reals.

(* Moves the equations between integers to the reals, where the goal is. *)
Ltac to_reals :=
  repeat match goal with H : @eq Z _ _ |- _ => apply (f_equal IZR) in H end; autorewrite with to_reals in *.

Lemma exact_division m n : (n <> 0 -> (n | m) -> m = n * (m / n))%Z.
Proof. intros nonzero [q ->]. rewrite Z.div_mul; lia. Qed.

Section Programs.
Context {M : model} {sigma : instantiation}.

Lemma integer_sorted t s : typed t s -> has_integers s -> is_integer (as_real (eval free_value t)).
Proof.
  intros sorted%typed_value.
  destruct s; try easy; intros _; [destruct sorted as [n ->] | destruct sorted as (n & -> & _)];
    now exists n.
Qed.

Lemma remainder_linear x k : typed x Int_ -> k <> 0%Z -> let v := eval free_value x in
  IZR (remainder (as_integer v) k) = as_real v - IZR k * IZR (quotient (as_integer v) k).
Proof.
  intros [n ->]%typed_value nonzero. cbn. rewrite as_integer_Integer.
  destruct (euclidean_division n k nonzero) as [division _]. to_reals. lra.
Qed.

Fixpoint monomials (s : sum') : R :=
  match s with monomial' k t rest => IZR (Z_of k) * real_of t + monomials rest | _ => 0 end.
Fixpoint constant_part (s : sum') : Z :=
  match s with monomial' _ _ rest => constant_part rest | constant' n => Z_of n | _ => 0 end.
Fixpoint integral (s : sum') : Prop :=
  match s with monomial' _ t rest => is_integer (real_of t) /\ integral rest | _ => True end.
Fixpoint divides_all (d : Z) (s : sum') : Prop :=
  match s with monomial' k _ rest => (d | Z_of k)%Z /\ divides_all d rest | _ => True end.
Fixpoint first_factor (t : term') (s : sum') : Z :=
  match s with monomial' k u rest => if decide (t = u) then Z_of k else first_factor t rest | _ => 0 end.

Notation sum_value s := (monomials s + IZR (constant_part s)).

Lemma integral_monomials s : integral s -> is_integer (monomials s).
Proof.
  induction s; cbn; try now exists 0%Z. intros [[n ->] [m ->]%IHs]. exists (Z_of factor * n + m)%Z. now to_reals.
Qed.

Lemma divisor_divides_all d e s : (d | e)%Z -> divides_all e s -> divides_all d s.
Proof. induction s; cbn; intuition eauto using Z.divide_trans. Qed.

#[local] Instance factor_of_spec : forall fuel t s, ensures (factor_of fuel t s) (fun r => Z_of r = first_factor t s).
Proof. execute_recursive; cbn; split_decisions; congruence. Qed.

#[export] Instance constant_of_spec : forall fuel s, ensures (constant_of fuel s) (fun r => Z_of r = constant_part s).
Proof. now execute_recursive. Qed.

#[local] Instance prepend_spec : forall fuel scale divisor s onto, ensures (prepend fuel scale divisor s onto) (fun r =>
  constant_part r = constant_part onto /\ (integral s -> integral onto -> integral r) /\
  (divides_all (Z_of divisor) s ->
  IZR (Z_of divisor) * (monomials r - monomials onto) = IZR (Z_of scale) * monomials s)) | 2.
Proof.
  execute_recursive; cbn in *; (split; [easy | split; [tauto|]]); [lra|]. intros [divides later%known].
  pose proof (exact_division (scale * factor) divisor) as exact.
  specialize (exact ltac:(easy) ltac:(now apply Z.divide_mul_r)).
  to_reals. apply (f_equal (Rmult (real_of t))) in exact. lra.
Qed.

#[export] Instance prepend_undivided fuel scale s onto : ensures (prepend fuel scale (numeral 1) s onto) (fun r =>
  constant_part r = constant_part onto /\ (integral s -> integral onto -> integral r) /\
  monomials r = IZR (Z_of scale) * monomials s + monomials onto) | 1.
Proof.
  apply (ensures_weaker _ _ _ (prepend_spec _ _ _ _ _)). intros r (? & ? & value). do 2 (split; trivial).
  cbn in value. rewrite <- value; [lra|]. clear. induction s; cbn; auto using Z.divide_1_l.
Qed.

#[local] Instance without_spec : forall fuel t s passed, ensures (without fuel t s passed) (fun r =>
  constant_part r = constant_part s /\ (integral s -> integral passed -> integral r) /\
  monomials r = monomials s + monomials passed - IZR (first_factor t s) * real_of t).
Proof. execute_recursive; cbn in *; split_decisions; try congruence; (split; [easy | split; [tauto | lra]]). Qed.

#[export] Instance add_multiple_spec : forall fuel scale s total, ensures (add_multiple fuel scale s total) (fun r =>
  constant_part r = (constant_part total + Z_of scale * constant_part s)%Z /\
  (integral s -> integral total -> integral r) /\
  monomials r = monomials total + IZR (Z_of scale) * monomials s).
Proof.
  execute_recursive; cbn in *; (split; [lia | split; [tauto|]]); try lra;
    rewrite <- ?known in *; to_reals;
    repeat match goal with H : _ = 0 |- _ => apply (f_equal (Rmult (real_of t))) in H end; lra.
Qed.

#[export] Instance magnitude_spec : forall fuel n, ensures (magnitude fuel n) (fun r => r = numeral (Z.abs (Z_of n))).
Proof. execute; cbn; f_equal; lia. Qed.

#[local] Instance gcd_spec : forall fuel m n, ensures (gcd fuel m n) (fun r =>
  (Z_of r | Z_of m) /\ (Z_of r | Z_of n) /\ (0 <= Z_of m -> 0 <= Z_of n -> 0 <= Z_of r))%Z.
Proof.
  execute_recursive; cbn in *; [subst; auto using Z.divide_refl, Z.divide_0_r|].
  split; [|split; [easy|]].
  - replace m with (m + - (n * (m / n)) + n * (m / n))%Z by lia. auto using Z.divide_add_r, Z.divide_mul_l.
  - pose proof (Z.mod_pos_bound m n). pose proof (Z.div_mod m n). lia.
Qed.

#[local] Instance gcd_of_factors_spec : forall fuel s so_far, ensures (gcd_of_factors fuel s so_far) (fun r =>
  (Z_of r | Z_of so_far) /\ divides_all (Z_of r) s /\ (0 <= Z_of so_far -> 0 <= Z_of r))%Z.
Proof.
  execute_recursive; cbn in *; [auto using Z.divide_refl|]. rewrite Z.divide_abs_r in *.
  repeat split; eauto using Z.divide_trans. lia.
Qed.

Definition fraction_is (f : fraction') (x : R) : Prop :=
  match f with over' s d => (0 < Z_of d)%Z /\ sum_value s = x * IZR (Z_of d) | _ => False end.
Definition integral_fraction (f : fraction') : Prop := match f with over' s _ => integral s | _ => False end.

#[local] Instance add_fraction_spec : forall fuel sign f g, ensures (add_fraction fuel sign f g) (fun r =>
  (integral_fraction f -> integral_fraction g -> integral_fraction r) /\
  forall x y z, fraction_is f x -> fraction_is g y -> z = x + IZR (Z_of sign) * y -> fraction_is r z).
Proof.
  execute; cbn in *; (split; [tauto|]); intros x y z [m_positive first] [n_positive second] ->;
    match goal with _ : (?common | ?m)%Z, _ : (?common | ?n)%Z |- _ =>
      pose proof (exact_division m common ltac:(easy) ltac:(easy)) as m_exact;
      pose proof (exact_division n common ltac:(easy) ltac:(easy)) as n_exact;
      assert (cross : (m / common * n = m * (n / common))%Z)
        by (revert m_exact n_exact; generalize (m / common)%Z (n / common)%Z; clear; intros; subst; ring)
    end; (split; [clear cross; nia|]); clear m_exact n_exact; try rewrite test in *; to_reals;
    apply (f_equal (Rmult (IZR sign * y))) in cross;
    repeat match goal with
    | H : monomials _ = _ |- _ => rewrite H; clear H
    | H : IZR (constant_part _) = _ |- _ => rewrite H; clear H
    end;
    apply (f_equal (fun r => r - monomials numerator)) in first;
    apply (f_equal (fun r => r - monomials numerator0)) in second;
    ring_simplify in first; ring_simplify in second; rewrite first, second; lra.
Qed.

#[local] Instance linear_spec : forall fuel t, ensures (linear fuel t) (fun r => forall s, typed (close'term t) s ->
  fraction_is r (real_of t) /\ (has_integers s -> integral_fraction r)).
Proof.
  execute_recursive; intros s sorted;
    try solve [cbn; split; [split; [lia | lra] | intro; split; [eapply integer_sorted; eauto | easy]]];
    cbn in sorted; absorb sorted;
    repeat match goal with
    | H : forall s, typed ?x s -> _, sorted : typed ?x _ |- _ => destruct (H _ sorted); clear H
    end;
    (split; [| cbn in *; try tauto]).
  all: try match goal with H : forall x y z : R, _ |- _ => eapply H; [eassumption | try eassumption |] end.
  all: cbn in *; absorb_all; rewrite ?real_quotient_nonzero by (apply not_0_IZR; lia); trivial;
    try solve [lra | split; [lia | lra]].
  - split; [lia|]. field. apply not_0_IZR. lia.
  - split; [easy|]. to_reals. nra.
  - split; [nia|]. to_reals. match goal with H : sum_value _ = _ |- _ => rewrite H end. field. apply not_0_IZR. lia.
  - split; [lia|]. instantiate (1 := IZR (quotient (as_integer (value_of t)) divisor)). lra.
  - rewrite remainder_linear by easy. to_reals. lra.
  - intro. apply known1; [tauto|]. split; [eexists|]; reflexivity.
Qed.

Definition below (strict : flag') (x : R) : Prop := match strict with yes' => x < 0 | _ => x <= 0 end.
Definition inequality_holds (i : inequality') : Prop :=
  match i with below_zero' s strict => below strict (sum_value s) | _ => False end.

#[local] Instance tighten_spec : forall fuel s,
  ensures (tighten fuel s) (fun r => integral s -> sum_value s <= 0 -> inequality_holds r).
Proof.
  execute; cbn in *; [easy|]. intros all_integers at_most_zero.
  match goal with H : integral s -> _ |- _ => destruct (integral_monomials _ (H all_integers I)) as [m value] end.
  match goal with H : divides_all _ s -> _ |- _ => specialize (H ltac:(easy)); rewrite value in H end.
  match goal with H : constant_part _ = _ |- _ => rewrite value, H end.
  assert (common * m + constant_part s <= 0)%Z by (apply le_IZR; autorewrite with to_reals; lra).
  rewrite <- plus_IZR. apply IZR_le. enough (m <= - constant_part s / common)%Z by (subst; lia).
  apply Z.div_le_lower_bound; lia.
Qed.

#[local] Instance is_integral_spec : forall fuel s if_none,
  ensures (is_integral fuel s if_none) (fun r => r = yes' -> integral s).
Proof. execute_recursive; cbn; try easy; intro; (split; [now apply (integer_sorted _ _ known) | auto]). Qed.

Lemma below_by_one s : integral s -> sum_value s < 0 -> sum_value s + 1 <= 0.
Proof. intros [m ->]%integral_monomials. rewrite <- !plus_IZR. intros ?%lt_IZR. apply IZR_le. lia. Qed.

#[export] Instance normal_form_spec : forall fuel common s strict, ensures (normal_form fuel common s strict) (fun r =>
  (has_integers (close'sort common) -> integral s) -> below strict (sum_value s) -> inequality_holds r).
Proof.
  execute; cbn in *; trivial; intros integers is_below; try tauto;
    pose proof (below_by_one s ltac:(tauto) is_below);
    match goal with H : _ -> _ -> inequality_holds _ |- _ => apply H end; try tauto; to_reals; lra.
Qed.

Lemma below_scaled strict x k : 0 < k -> below strict x -> below strict (x * k).
Proof. destruct strict; cbn; nra. Qed.

#[export] Instance comparison_spec : forall fuel x y strict,
  ensures (comparison fuel x y strict) (fun r => below strict (real_of x - real_of y) -> inequality_holds r).
Proof.
  execute. cbn in *.
  repeat match goal with H : forall s, typed ?x s -> _, sorted : typed ?x _ |- _ => destruct (H _ sorted); clear H end.
  match goal with H : forall x y z : R, _ |- _ =>
    destruct (H (real_of x) (real_of y) (real_of x - real_of y)) as [positive value]; trivial; [lra|] end.
  intro. match goal with H : _ -> _ -> inequality_holds _ |- _ => apply H; [tauto|] end.
  rewrite value. auto using below_scaled, IZR_lt.
Qed.

End Programs.

Notation sum_value s := (monomials s + IZR (constant_part s)).
