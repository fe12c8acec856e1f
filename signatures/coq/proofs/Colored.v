(* The programs and rules of colored_euf.plf.
   What is colorable bears only on the vocabulary, which the verdict tests. *)
Require Import Judgments Connectives colored_euf_plf.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

(* Only a leaf plays A and only the root plays B. Any other part passes the formula on. *)
Lemma two_part_interpolant f :
  (includes A_ -> satisfied f) -> (includes B_ -> ~ satisfied f) -> interpolates (each_ f).
Proof.
  intros from_A refutes_B all_against. unfold includes, away, against in *. cbn in *.
  assert (is_true : satisfied f).
  { apply NNPP. intro is_false. apply is_false, from_A. intros e next%all_against. now destruct (is_below e). }
  apply refutes_B; trivial. intros e next%all_against. now destruct (is_below e).
Qed.

#[local] Instance colorable_spec fuel c t : ensures (colorable fuel c t) (fun _ => True).
Proof. easy. Qed.

#[local] Instance other_spec : forall fuel c,
  ensures (other fuel c) (fun r =>
    close'color r = opposite (close'color c) /\ opposite (close'color r) = close'color c).
Proof. now execute. Qed.

#[local] Instance same_view_spec : forall fuel v w, ensures (same_view fuel v w) (fun r => r = v /\ w = v).
Proof. now execute. Qed.

Definition joins (m n r : annotation') := forall first second both : Prop, (first -> second -> both) ->
  annotates first (close'annotation m) -> annotates second (close'annotation n) -> annotates both (close'annotation r).

#[local] Instance annotate_cong_A_spec : forall fuel m n, ensures (annotate_cong_A fuel m n) (joins m n).
Proof. execute. unfold joins. cbn. tauto. Qed.

#[local] Instance annotate_cong_B_spec : forall fuel m n, ensures (annotate_cong_B fuel m n) (joins m n).
Proof. execute. unfold joins. cbn. tauto. Qed.

Definition links (t1 t2 t3 : term') (m n r : annotation') :=
  annotates (value_of t1 = value_of t2) (close'annotation m) ->
  annotates (value_of t2 = value_of t3) (close'annotation n) ->
  annotates (value_of t1 = value_of t3) (close'annotation r).

Ltac by_transitivity t1 t2 t3 :=
  unfold links; cbn; pose proof (@eq_trans _ (value_of t1) (value_of t2) (value_of t3));
  repeat match goal with H : _ <-> _ |- _ => rewrite H; clear H end; tauto.

#[local] Instance annotate_trans_A_spec : forall fuel t1 t2 t3 m n,
  ensures (annotate_trans_A fuel t1 t2 t3 m n) (links t1 t2 t3 m n).
Proof. execute; by_transitivity t1 t2 t3. Qed.

#[local] Instance told_spec : forall fuel v w phi1 phi2 h, ensures (told fuel v w phi1 phi2 h) (fun r =>
  w = v /\ exists phi, r = by_B' v phi /\ (true_of phi <-> true_of h /\ true_of phi1 /\ true_of phi2)).
Proof. execute. split; [easy|]. eexists. split; [easy | tauto]. Qed.

#[local] Instance annotate_trans_B_spec : forall fuel t1 t2 t3 m n,
  ensures (annotate_trans_B fuel t1 t2 t3 m n) (links t1 t2 t3 m n).
Proof. execute; by_transitivity t1 t2 t3. Qed.

#[local] Instance annotate_swap_spec : forall fuel n, ensures (annotate_swap fuel n) (fun r =>
  forall equation, annotates equation (close'annotation n) -> annotates equation (close'annotation r)).
Proof. execute; cbn; rewrite known, known0; tauto. Qed.

#[export] Instance refl_A_sound : sound rule'refl_A.
Proof. open_claim. intuition. Qed.

#[export] Instance refl_B_sound : sound rule'refl_B.
Proof. open_claim. intuition. Qed.

#[export] Instance base_A_sound : sound rule'base_A.
Proof. open_claim. intuition. Qed.

#[export] Instance base_B_sound : sound rule'base_B.
Proof. open_claim. intuition. Qed.

#[export] Instance dual_refl_A_sound : sound rule'dual_refl_A.
Proof. open_claim. intuition. Qed.

#[export] Instance dual_refl_B_sound : sound rule'dual_refl_B.
Proof. open_claim. intuition. Qed.

#[export] Instance dual_base_A_sound : sound rule'dual_base_A.
Proof. open_claim. intuition. Qed.

#[export] Instance dual_base_B_sound : sound rule'dual_base_B.
Proof. open_claim. intuition. Qed.

#[export] Instance sym_AB_sound : sound rule'sym_AB.
Proof. open_claim. destruct n; cbn; intuition. Qed.

#[export] Instance cong_A_sound : sound rule'cong_A.
Proof. open_claim. apply known. congruence. Qed.

#[export] Instance cong_B_sound : sound rule'cong_B.
Proof. open_claim. apply known. congruence. Qed.

#[export] Instance trans_A_sound : sound rule'trans_A.
Proof. open_claim. apply known. Qed.

#[export] Instance trans_B_sound : sound rule'trans_B.
Proof. open_claim. apply known. Qed.

#[export] Instance swap_sound : sound rule'swap.
Proof. open_claim. apply known. Qed.

#[export] Instance contra_A_sound : sound rule'contra_A.
Proof. open_claim. intros. apply two_part_interpolant; tauto. Qed.

#[export] Instance contra_B_sound : sound rule'contra_B.
Proof. open_claim. intros. apply two_part_interpolant; tauto. Qed.

#[export] Instance clash_B_sound : sound rule'clash_B.
Proof. open_claim. pose proof true_is_not_false. intros. apply two_part_interpolant; tauto. Qed.

#[export] Instance colored_true_sound : sound rule'colored_true.
Proof. open_claim. now rewrite equals_true. Qed.

#[export] Instance colored_false_sound : sound rule'colored_false.
Proof. open_claim. now rewrite equals_false by now apply typed_value. Qed.

End Rules.
