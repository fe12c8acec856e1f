(* The rules of arrays.plf. *)
Require Import Judgments arrays_plf.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

Lemma select_value i e a j : has_sort (Array_ i e) a -> has_sort i j ->
  call (call (lambda2 (Array_ i e) i e read) a) j = read a j.
Proof. apply lambda2_spec, read_sort. Qed.

Lemma write_sort i e a j x : has_sort (Array_ i e) a -> has_sort i j -> has_sort e x ->
  has_sort (Array_ i e) (write a j x).
Proof. intros. now apply write_spec. Qed.

Lemma store_value i e a j x : has_sort (Array_ i e) a -> has_sort i j -> has_sort e x ->
  call (call (call (lambda3 (Array_ i e) i e (Array_ i e) write) a) j) x = write a j x.
Proof. apply lambda3_spec, write_sort. Qed.

Lemma filled_sort i e x : has_sort e x -> has_sort (Array_ i e) (filled i e x).
Proof. intro. now apply filled_spec. Qed.

Ltac with_sorts :=
  open_claim; absorb_all; repeat match goal with H : arrow_ _ _ = arrow_ _ _ |- _ => injection H; clear H; intros;
    subst end;
  repeat match goal with H : typed _ _ |- _ => apply typed_value in H end.

#[export] Instance read_same_sound : sound rule'read_same.
Proof. with_sorts. rewrite store_value, select_value by auto using write_sort. eapply write_spec; eassumption. Qed.

#[export] Instance read_other_sound : sound rule'read_other.
Proof.
  with_sorts. rewrite store_value, !select_value by auto using write_sort.
  destruct (classic (value_of j = value_of k)); [now left | right]. eapply write_spec; eassumption.
Qed.

#[export] Instance read_constant_sound : sound rule'read_constant.
Proof.
  with_sorts. rewrite (proj2 (lambda_spec _ _ _ (filled_sort _ _))), select_value by auto using filled_sort.
  now apply filled_spec.
Qed.

#[export] Instance extensionality_sound : sound rule'extensionality.
Proof. with_sorts. destruct (differ_at_spec _ _ _ _ known known0). rewrite !select_value by easy. tauto. Qed.

End Rules.
