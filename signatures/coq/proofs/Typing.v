(* The sorts of closed terms, as far as `sort_of` looks at them. A term's value has its sort. *)
Require Export Values Words WordRanges.

Definition is_numeric (s : sort_) : Prop := s = Int_ \/ s = Real_.

Definition word_rank (w : Z) (f : word_function) : sort_ :=
  match f with
  | Unary result _ => BitVec_ result
  | Binary second result _ => arrow_ (BitVec_ second) (BitVec_ result)
  | Property _ => Bool_
  | Relation _ => arrow_ (BitVec_ w) Bool_
  end.

Fixpoint typed (t : term_) (s : sort_) : Prop :=
  match t with
  | symbol_ _ r _ | bound_ _ r => s = r
  | apply_ f x => exists d, typed f (arrow_ d s) /\ typed x d
  | ite_ _ x y => typed x s /\ typed y s
  | int_ _ => s = Int_
  | real_ _ _ => s = Real_
  | plus_ x y | minus_ x y => is_numeric s /\ typed x s /\ typed y s
  | scale_ _ x | abs_ x => is_numeric s /\ typed x s
  | divide_ x _ => s = Real_ /\ typed x Real_
  | div_ x _ | mod_ x _ => s = Int_ /\ typed x Int_
  | to_real_ x => s = Real_ /\ typed x Int_
  | to_int_ x => s = Int_ /\ typed x Real_
  | product_ r => is_numeric r /\ s = arrow_ r (arrow_ r r)
  | real_division_ => s = arrow_ Real_ (arrow_ Real_ Real_)
  | integer_division_ | modulo_ => s = arrow_ Int_ (arrow_ Int_ Int_)
  | select_ i e => s = arrow_ (Array_ i e) (arrow_ i e)
  | store_ i e => s = arrow_ (Array_ i e) (arrow_ i (arrow_ e (Array_ i e)))
  | const_ i e => s = arrow_ e (Array_ i e)
  | difference_ a b => exists e, typed a (Array_ s e) /\ typed b (Array_ s e)
  | witness_ q => exists x p, (q = forall_ x p \/ q = exists_ x p) /\ s = variable_sort x
  | word_ w n => s = BitVec_ w /\ (1 <= w)%Z /\ fits w n
  | natural_ x => s = Int_ /\ exists w, typed x (BitVec_ w)
  | on_words_ o w => s = arrow_ (BitVec_ w) (word_rank w (word_operation w o)) /\ (1 <= w)%Z /\ well_indexed o w
  | _ => s = Bool_
  end.

Lemma typed_unique t : forall s r, typed t s -> typed t r -> s = r.
Proof.
  induction t; cbn; intros s1 s2 first second; absorb_all; try solve [congruence | eauto | intuition congruence].
  all: match goal with unique : forall s r, typed ?t s -> _, one : typed ?t _, other : typed ?t _ |- _ =>
         pose proof (unique _ _ one other); congruence end.
Qed.

Section Values.
Context {M : model}.

Lemma word_sort w v : (0 <= w)%Z -> has_sort (BitVec_ w) v <-> exists n, v = Integer n /\ fits w n.
Proof. intro. unfold has_sort, in_sort. now rewrite Z.max_r. Qed.

Lemma word_has_sort w n : (1 <= w)%Z -> fits w n -> has_sort (BitVec_ w) (Integer n).
Proof. intros. apply word_sort; [lia | eauto]. Qed.

Lemma word_fits w v : (1 <= w)%Z -> has_sort (BitVec_ w) v -> fits w (as_integer v).
Proof. intro. rewrite word_sort by lia. intros (n & -> & ?). now rewrite as_integer_Integer. Qed.

Lemma Truth_sort p : has_sort Bool_ (Truth p).
Proof. now exists p. Qed.

Lemma Integer_sort n : has_sort Int_ (Integer n).
Proof. now exists n. Qed.

Lemma Number_sort r : has_sort Real_ (Number r).
Proof. now exists r. Qed.

Hint Resolve Truth_sort Integer_sort Number_sort word_has_sort word_fits : core.

Lemma numeric_closed (f : R -> R -> R) (g : Z -> Z -> Z) s x y : (forall m n, IZR (g m n) = f (IZR m) (IZR n)) ->
  is_numeric s -> has_sort s x -> has_sort s y -> has_sort s (Number (f (as_real x) (as_real y))).
Proof. intros agree [-> | ->] [m ->] [n ->]; cbn; [rewrite <- agree|]; trivial. Qed.

Lemma product_sort s x y : is_numeric s -> has_sort s x -> has_sort s y -> has_sort s (Number (as_real x * as_real y)).
Proof. apply (numeric_closed Rmult Z.mul), mult_IZR. Qed.

Definition computes (w : Z) (operator : universe) (f : word_function) : Prop :=
  forall x, has_sort (BitVec_ w) x ->
  match f with
  | Unary _ f => call operator x = Integer (f (as_integer x))
  | Binary second _ f =>
      forall y, has_sort (BitVec_ second) y -> call (call operator x) y = Integer (f (as_integer x) (as_integer y))
  | Property f => call operator x = Truth (f (as_integer x))
  | Relation f => forall y, has_sort (BitVec_ w) y -> call (call operator x) y = Truth (f (as_integer x) (as_integer y))
  end.

Lemma word_operator_spec o w : (1 <= w)%Z -> well_indexed o w ->
  has_sort (arrow_ (BitVec_ w) (word_rank w (word_operation w o))) (word_operator_value o w) /\
  computes w (word_operator_value o w) (word_operation w o).
Proof.
  intros width indexed. pose proof (operations_give_words w width o indexed) as ranges.
  unfold word_operator_value, computes. destruct (word_operation w o); cbn in *; absorb_all.
  - apply lambda_spec. auto.
  - edestruct lambda2_spec as [sort equation]; [|split; [apply sort | intros; now rewrite equation]]. cbn. auto.
  - apply lambda_spec. auto.
  - edestruct lambda2_spec as [sort equation]; [|split; [apply sort | intros; now rewrite equation]]. cbn. auto.
Qed.

Theorem typed_value t : forall s, typed t s -> has_sort s (eval free_value t).
Proof.
  induction t; cbn; intros sort known; absorb known; auto using symbol_sort, free_sort.
  - eapply call_sort; eauto.
  - destruct (decide _); auto.
  - apply (numeric_closed Rplus Z.add); auto using plus_IZR.
  - apply (numeric_closed Rminus Z.sub); auto using minus_IZR.
  - apply (numeric_closed (fun x _ => IZR factor * x)%R (fun m _ => factor * m)%Z _ _ (eval free_value t));
      auto using mult_IZR.
  - apply (numeric_closed (fun x _ => Rabs x) (fun m _ => Z.abs m) _ _ (eval free_value t)); auto using abs_IZR.
  - apply lambda2_spec, read_sort.
  - apply lambda3_spec. intros. now apply write_spec.
  - apply lambda_spec. intros. now apply filled_spec.
  - apply lambda2_spec. intros. now apply product_sort.
  - now apply lambda2_spec.
  - now apply lambda2_spec.
  - now apply lambda2_spec.
  - destruct (IHt _ known) as (n & -> & _). apply Integer_sort.
  - now apply word_operator_spec.
  - eapply differ_at_spec; eauto.
  - destruct known0 as [-> | ->]; apply example_spec.
Qed.

End Values.
