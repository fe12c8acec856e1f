(* The programs of terms.plf. *)
Require Export Typing terms_plf.
Local Open Scope Z_scope.

Definition is_ordered (s : sort_) : Prop := is_numeric s \/ exists w, s = BitVec_ w.

Section Programs.
Context {sigma : instantiation}.

#[export] Instance flip_spec : forall fuel value,
  ensures (flip fuel value) (fun r => value = yes' /\ r = no' \/ value = no' /\ r = yes').
Proof. execute; auto. Qed.

#[export] Instance same_sort_spec : forall fuel s1 s2, ensures (same_sort fuel s1 s2) (fun r => r = s1 /\ s2 = s1).
Proof. now execute. Qed.

#[export] Instance numeric_spec : forall fuel s, ensures (numeric fuel s) (fun r => r = s /\ is_numeric (close'sort s)).
Proof. execute; unfold is_numeric; auto. Qed.

#[export] Instance ordered_spec : forall fuel s, ensures (ordered fuel s) (fun r => r = s /\ is_ordered (close'sort s)).
Proof. execute; unfold is_ordered, is_numeric; cbn; eauto. Qed.

#[export] Instance at_least_spec : forall fuel limit n,
  ensures (at_least fuel limit n) (fun r => r = n /\ Z_of limit <= Z_of n).
Proof. execute. split; [easy | cbn; lia]. Qed.

#[export] Instance power_spec : forall fuel n, ensures (power fuel n) (fun r => r = numeral (2 ^ Z.max 0 (Z_of n))).
Proof.
  execute_recursive; cbn; f_equal; [now rewrite Z.max_l by lia | |];
    pose proof (Z.div_mod n 2); pose proof (Z.mod_pos_bound n 2); rewrite !Z.max_r, <- Z.pow_add_r by lia.
  - rewrite test. lia.
  - assert (n / 2 + n / 2 <> n) by congruence.
    rewrite (power_double n), Z.mul_comm by lia. do 2 f_equal. lia.
Qed.

#[export] Instance sort_after_spec : forall fuel o w, ensures (sort_after fuel o w) (fun r =>
  close'sort r = word_rank (Z_of w) (word_operation (Z_of w) (close'operation o)) /\
  well_indexed (close'operation o) (Z_of w)).
Proof. execute; cbn in *; (split; [reflexivity | lia]). Qed.

#[export] Instance sort_of_spec : forall fuel t,
  ensures (sort_of fuel t) (fun s => typed (close'term t) (close'sort s)).
Proof.
  execute_recursive; cbn in *; eauto 6; repeat split; try congruence; try lia.
  rewrite Z.max_r in * by lia. lia.
Qed.

End Programs.
