(* Basic facts about values, and notation for what an open term denotes under an instantiation. *)
Require Export Reals Lra List ClassicalEpsilon PropExtensionality FunctionalExtensionality.
Require Export Semantics OpenSyntax Running.

Notation value_of t := (eval free_value (close'term t)).
Notation true_of t := (is_true (value_of t)).
Notation real_of t := (as_real (value_of t)).
Notation Z_of := close'mpz.

#[global] Arguments has_sort : simpl never.
#[global] Arguments IZR : simpl never.
#[global] Arguments as_integer : simpl never.

Lemma floor_unique r n : (IZR n <= r < IZR n + 1)%R -> Int_part r = n.
Proof.
  intro bounds. unfold Int_part. rewrite <- (tech_up r (n + 1)); [lia | |]; rewrite plus_IZR; lra.
Qed.

Lemma floor_bounds r : (IZR (Int_part r) <= r < IZR (Int_part r) + 1)%R.
Proof. pose proof (base_Int_part r). lra. Qed.

Section Facts.
Context {M : model}.

Lemma as_integer_Integer n : as_integer (Integer n) = n.
Proof. apply floor_unique. cbn. lra. Qed.

Lemma Truth_equal p q : Truth p = Truth q :> universe <-> (p <-> q).
Proof. split; [now intros [= ->] | intro; f_equal; now apply propositional_extensionality]. Qed.

Lemma Number_equal x y : Number x = Number y :> universe <-> x = y.
Proof. split; congruence. Qed.

Lemma equals_true (v : universe) : v = Truth True <-> is_true v.
Proof. split; [now intros -> | destruct v; try easy; rewrite Truth_equal; tauto]. Qed.

Lemma booleans_equal (u v : universe) : has_sort Bool_ u -> has_sort Bool_ v -> u = v <-> (is_true u <-> is_true v).
Proof. intros [p ->] [q ->]. apply Truth_equal. Qed.

Lemma equals_false (v : universe) : has_sort Bool_ v -> v = Truth False <-> ~ is_true v.
Proof. intros [p ->]. rewrite Truth_equal. cbn. tauto. Qed.

Lemma true_is_not_false : Truth True <> Truth False :> universe.
Proof. rewrite Truth_equal. tauto. Qed.

Lemma real_quotient_nonzero x y : y <> 0%R -> real_quotient x y = (x / y)%R.
Proof. unfold real_quotient. now destruct (decide _). Qed.

Lemma euclidean_division m n : n <> 0%Z -> (m = n * quotient m n + remainder m n /\ 0 <= remainder m n < Z.abs n)%Z.
Proof.
  intro nonzero. unfold quotient, remainder. destruct (Z.eqb_spec n 0); [easy|].
  rewrite Z.mul_assoc, Z.sgn_abs. split; [apply Z.div_mod | apply Z.mod_pos_bound]; lia.
Qed.

Lemma lambda2_spec s1 s2 r f : (forall x y, has_sort s1 x -> has_sort s2 y -> has_sort r (f x y)) ->
  has_sort (arrow_ s1 (arrow_ s2 r)) (lambda2 s1 s2 r f) /\
  forall x y, has_sort s1 x -> has_sort s2 y -> call (call (lambda2 s1 s2 r f) x) y = f x y.
Proof.
  intro sorted. unfold lambda2.
  destruct (lambda_spec s1 (arrow_ s2 r) (fun x => lambda s2 r (f x))) as [sort computes].
  - intros. apply lambda_spec. auto.
  - split; [easy|]. intros. rewrite computes by easy. apply lambda_spec; auto.
Qed.

Lemma lambda3_spec s1 s2 s3 r f :
  (forall x y z, has_sort s1 x -> has_sort s2 y -> has_sort s3 z -> has_sort r (f x y z)) ->
  has_sort (arrow_ s1 (arrow_ s2 (arrow_ s3 r))) (lambda3 s1 s2 s3 r f) /\
  forall x y z, has_sort s1 x -> has_sort s2 y -> has_sort s3 z ->
  call (call (call (lambda3 s1 s2 s3 r f) x) y) z = f x y z.
Proof.
  intro sorted. unfold lambda3.
  destruct (lambda_spec s1 (arrow_ s2 (arrow_ s3 r)) (fun x => lambda2 s2 s3 r (f x))) as [sort computes].
  - intros. apply lambda2_spec. auto.
  - split; [easy|]. intros. rewrite computes by easy. apply lambda2_spec; auto.
Qed.

Lemma example_spec s (property : universe -> Prop) :
  has_sort s (example s property) /\ ((exists u, has_sort s u /\ property u) -> property (example s property)).
Proof.
  unfold example. apply epsilon_spec.
  destruct (classic (exists u, has_sort s u /\ property u)) as [[u found] | none].
  - now exists u.
  - exists (free_value 0 s). split; [apply free_sort | easy].
Qed.

End Facts.

Ltac split_decisions :=
  repeat match goal with
  | |- context [decide ?p] => destruct (decide p)
  | _ : context [decide ?p] |- _ => destruct (decide p)
  end.

Ltac absorb_all :=
  repeat match goal with
  | H : _ /\ _ |- _ => absorb H
  | H : exists _, _ |- _ => absorb H
  end.
