(* The programs and rules of long_sums.plf.
   Neither the order of the terms nor the common denominator needs to be right. *)
Require Import Arithmetic long_sums_plf.
Local Open Scope R_scope.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

#[local] Instance key_of_runs fuel t : ensures (key_of fuel t) (fun _ => True).
Proof. easy. Qed.

#[local] Instance key_precedes_runs fuel s t : ensures (key_precedes fuel s t) (fun _ => True).
Proof. easy. Qed.

#[local] Instance denominator_of_runs fuel t : ensures (denominator_of fuel t) (fun _ => True).
Proof. easy. Qed.

Ltac by_sums := cbn in *; split; [tauto | to_reals; lra].

#[local] Instance interleave_spec : forall fuel s1 s2, ensures (interleave fuel s1 s2) (fun r =>
  (integral s1 -> integral s2 -> integral r) /\ sum_value r = sum_value s1 + sum_value s2).
Proof. execute_recursive; by_sums. Qed.

#[local] Instance sorted_spec : forall fuel s s1 s2, ensures (sorted fuel s s1 s2) (fun r =>
  (integral s -> integral s1 -> integral s2 -> integral r) /\ sum_value r = sum_value s + sum_value s1 + sum_value s2).
Proof. execute_recursive; by_sums. Qed.

#[local] Instance merged_spec : forall fuel s latest run finished, ensures (merged fuel s latest run finished) (fun r =>
  (integral s -> integral run -> integral finished -> integral r) /\
  sum_value r = sum_value s + monomials run + monomials finished).
Proof. execute_recursive; by_sums. Qed.

#[local] Instance collected_spec : forall fuel s,
  ensures (collected fuel s) (fun r => (integral s -> integral r) /\ sum_value r = sum_value s).
Proof. execute. by_sums. Qed.

#[local] Instance exact_quotient_spec : forall fuel n d,
  ensures (exact_quotient fuel n d) (fun r => IZR (Z_of d) <> 0 /\ IZR (Z_of r) = IZR (Z_of n) / IZR (Z_of d)).
Proof.
  execute. cbn. assert (IZR d <> 0) by now apply not_0_IZR. split; [easy|]. rewrite <- test at 2. rewrite mult_IZR.
  now field.
Qed.

Definition summands_value (all : summands') : R :=
  match all with summed' s n => monomials s + IZR (Z_of n) | _ => 0 end.
Definition integral_summands (all : summands') : Prop := match all with summed' s _ => integral s | _ => False end.

#[local] Instance spread_spec : forall fuel scale t so_far, ensures (spread fuel scale t so_far) (fun r =>
  forall s, typed (close'term t) s ->
  (has_integers s -> integral_summands so_far -> integral_summands r) /\
  summands_value r = summands_value so_far + IZR (Z_of scale) * real_of t).
Proof.
  execute_recursive; intros s sorted;
    try solve [cbn; split; [intros; split; [eapply integer_sorted; eauto | easy] | lra]];
    cbn in sorted; absorb sorted;
    repeat match goal with
    | H : forall s, typed ?x s -> _, sorted : typed ?x _ |- _ => destruct (H _ sorted); clear H
    | H : forall s, typed (close'term (int' _)) s -> _ |- _ => destruct (H _ eq_refl); clear H
    end; cbn in *; rewrite ?real_quotient_nonzero, ?remainder_linear by easy;
    assert (forall n, is_integer (IZR n)) by (intro k; now exists k);
    (split; [intuition | to_reals; try rewrite known in *; lra]).
Qed.

#[local] Instance sum_of_spec : forall fuel all,
  ensures (sum_of fuel all) (fun r => (integral_summands all -> integral r) /\ sum_value r = summands_value all).
Proof. execute. by_sums. Qed.

#[local] Instance long_comparison_spec : forall fuel x y strict,
  ensures (long_comparison fuel x y strict) (fun r => below strict (real_of x - real_of y) -> inequality_holds r).
Proof.
  execute.
  repeat match goal with H : forall s, typed ?x s -> _, sorted : typed ?x _ |- _ => destruct (H _ sorted); clear H end.
  cbn in *. intro. match goal with H : _ -> _ -> inequality_holds _ |- _ => apply H; [tauto|] end.
  assert (0 < IZR scale) by (apply IZR_lt; lia). to_reals. destruct strict; cbn in *; nra.
Qed.

#[local] Instance long_contradicts_spec : forall fuel list c total strict,
  ensures (long_contradicts fuel list c total strict)
  (fun r => r = yes' -> falsified' c -> ~ below strict (summands_value total)).
Proof.
  execute_recursive; [now rewrite <- known | ..]; cbn in *;
    intros is_yes all_false so_far; pose proof (magnitude_positive factor ltac:(easy));
    specialize (known0 (known all_false));
    match goal with H : _ = yes' -> _ |- _ => apply H; auto end; to_reals; destruct strict; cbn in *; nra.
Qed.

#[export] Instance long_farkas_sound : sound rule'long_farkas.
Proof. open_claim. intros _ all_false. apply known; trivial. lra. Qed.

End Rules.
