(* The programs and rules of mixed_arithmetic.plf. *)
Require Import Arithmetic mixed_arithmetic_plf.
Local Open Scope R_scope.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

Notation apply2 f x y := (call (call (eval free_value f) x) y).

Lemma product_value s x y : is_numeric s -> has_sort s x -> has_sort s y ->
  apply2 (product_ s) x y = Number (as_real x * as_real y).
Proof.
  intro. apply (lambda2_spec s s s (fun x y => Number (as_real x * as_real y))). intros. now apply product_sort.
Qed.

Lemma binary_value s f x y : (forall x y, has_sort s (f x y)) -> has_sort s x -> has_sort s y ->
  call (call (lambda2 s s s f) x) y = f x y.
Proof. intro. now apply lambda2_spec. Qed.

Lemma typed_binary f s r x y : (forall rank, typed f rank -> rank = arrow_ s (arrow_ s s)) -> typed (both_ f x y) r ->
  has_sort s (eval free_value x) /\ has_sort s (eval free_value y).
Proof. intros rank (? & (? & [= -> -> ->]%rank & ?) & ?). auto using typed_value. Qed.

Lemma typed_product s r x y : typed (both_ (product_ s) x y) r ->
  is_numeric s /\ has_sort s (eval free_value x) /\ has_sort s (eval free_value y).
Proof.
  intro sorted. split; [now destruct sorted as (? & (? & [] & _) & _) | revert sorted; apply typed_binary;
    now intros ? []].
Qed.

#[local] Instance is_real_runs fuel x : ensures (is_real fuel x) (fun _ => True).
Proof. easy. Qed.

#[export] Instance floor_bounds_sound : sound rule'floor_bounds.
Proof. open_claim. apply floor_bounds. Qed.

#[export] Instance product_commutes_sound : sound rule'product_commutes.
Proof.
  open_claim. destruct (typed_product _ _ _ _ known) as (? & ? & ?).
  pose proof product_value as value. cbn in value. now rewrite !value, Rmult_comm.
Qed.

Definition is_numeral (a : term') := match a with real' _ d => Z_of d <> 0%Z | _ => True end.

#[local] Instance multiple_spec : forall fuel a t,
  ensures (multiple fuel a t) (fun r => is_numeral a /\ value_of r = Number (real_of a * real_of t)).
Proof.
  execute; cbn; (split; [lia|]); f_equal; rewrite ?real_quotient_nonzero by (apply not_0_IZR; lia); subst; lra.
Qed.

#[local] Instance is_zero_spec : forall fuel a,
  ensures (is_zero fuel a) (fun r => r = yes' -> is_numeral a -> real_of a = 0).
Proof. execute; try discriminate; cbn; intros; rewrite ?real_quotient_nonzero by (now apply not_0_IZR); subst; lra. Qed.

#[local] Instance tangent_plane_spec : forall fuel s x y a b, ensures (tangent_plane fuel s x y a b) (fun r =>
  value_of (both' (product' s) x y) = Number (real_of x * real_of y) /\
  value_of r = Number (real_of b * real_of x + real_of a * real_of y - real_of a * real_of b)).
Proof.
  execute; (split; [apply product_value; eapply (typed_product _ _ (close'term x) (close'term y)); eassumption|]); cbn;
    repeat match goal with
    | H : value_of _ = _ |- _ => try rewrite H; clear H
    | H : yes' = yes' -> _ |- _ => rewrite H by easy; clear H
    end; cbn; f_equal; lra.
Qed.

#[export] Instance tangent_sound : sound rule'tangent.
Proof. open_claim. rewrite known, known0. cbn. split; [intros [-> | ->]; f_equal; lra | split; intros [|]; nra]. Qed.

#[export] Instance real_division_definition_sound : sound rule'real_division_definition.
Proof.
  open_claim. destruct (typed_binary real_division_ Real_ _ _ _ (fun _ rank => rank) known) as [[m ->] [n ->]].
  rewrite (binary_value Real_ _ (Number m)), binary_value by (intros; apply Number_sort). cbn. rewrite !Number_equal.
  destruct (Req_dec n 0); [left | right]; rewrite real_quotient_nonzero by lra; [lra | now field].
Qed.

#[export] Instance integer_division_definition_sound : sound rule'integer_division_definition.
Proof.
  open_claim. destruct (typed_binary modulo_ Int_ _ _ _ (fun _ rank => rank) known) as [[m ->] [n ->]].
  rewrite !(binary_value Int_ (fun _ _ => Integer _)) by (intros; apply Integer_sort).
  pose proof product_value as value. cbn in value. rewrite value by (apply Integer_sort || now left).
  cbn. rewrite !as_integer_Integer, <- abs_IZR. destruct (Z.eq_dec n 0) as [-> | nonzero]; [now left | right].
  destruct (euclidean_division m n nonzero) as (division & ?%IZR_le & ?%IZR_lt). split; [|easy]. f_equal. now to_reals.
Qed.

End Rules.
