(* The programs of bit_vectors.plf that read and build words. *)
Require Export Equivalence Linear WordArithmetic bit_vectors_plf.
Local Open Scope Z_scope.

Section Words.
Context {M : model}.

Definition is_word (t : term_) (w n : Z) : Prop := typed t (BitVec_ w) /\ 1 <= w /\ eval free_value t = Integer n.
Definition is_formula (t : term_) (claim : Prop) : Prop :=
  has_sort Bool_ (eval free_value t) /\ (satisfied t <-> claim).

Lemma typed_word t w : typed t (BitVec_ w) -> 1 <= w -> exists n, is_word t w n.
Proof. intros sorted ?. destruct (typed_value _ _ sorted) as (n & ? & _). now exists n. Qed.

Lemma word_bounds {t w n} : is_word t w n -> 1 <= w /\ fits w n.
Proof.
  intros (sorted%typed_value & width & value). apply (word_fits _ _ width) in sorted.
  now rewrite value, as_integer_Integer in sorted.
Qed.

Lemma word_value {t w n} : is_word t w n -> eval free_value t = Integer n.
Proof. now intros (_ & _ & ?). Qed.

Lemma word_unique {t w v n m} : is_word t w n -> is_word t v m -> v = w /\ m = n.
Proof.
  intros (one & _ & value) (other & _ & also). pose proof (typed_unique _ _ _ one other). split; [congruence|].
  apply eq_IZR. congruence.
Qed.

Lemma word_literal w n : 1 <= w -> fits w n -> is_word (word_ w n) w n.
Proof. easy. Qed.

Lemma literal_word {v m w n} : is_word (word_ v m) w n -> v = w /\ m = n.
Proof. now intros ([[= ->] _] & _ & [= ->%eq_IZR]). Qed.

Lemma word_ite c x y w a b : is_word x w a -> is_word y w b ->
  is_word (ite_ c x y) w (if decide (satisfied c) then a else b).
Proof. unfold is_word. cbn. destruct (decide _); tauto. Qed.

Lemma word_restated {t w n} v m : is_word t w n -> w = v -> n = m -> is_word t v m.
Proof. congruence. Qed.

Definition second_width (w : Z) (f : word_function) : Z := match f with Binary second _ _ => second | _ => w end.

(* The term is the function's result for the operands a and b. *)
Definition is_result (t : term_) (f : word_function) (a b : Z) : Prop :=
  match f with
  | Unary w f => is_word t w (f a)
  | Binary _ w f => is_word t w (f a b)
  | Property f => is_formula t (f a)
  | Relation f => is_formula t (f a b)
  end.

Definition is_unary (f : word_function) : bool := match f with Unary _ _ | Property _ => true | _ => false end.

Lemma applied_operator o x y w a b : let f := word_operation w o in
  well_indexed o w -> is_word x w a -> is_word y (second_width w f) b ->
  is_result (if is_unary f then apply_ (on_words_ o w) x else apply_ (apply_ (on_words_ o w) x) y) f a b.
Proof.
  intros f indexed (x_typed & width & x_value) (y_typed & _ & y_value). subst f.
  pose proof (proj2 (word_operator_spec o w width indexed) _ (typed_value _ _ x_typed)) as value.
  pose proof (operations_give_words w width o indexed) as ranges. pose proof (typed_value _ _ y_typed).
  destruct (word_operation w o) eqn:operation; unfold is_result, is_word, is_formula; cbn in *;
    rewrite ?operation, value, x_value, ?y_value, !as_integer_Integer by easy; cbn; intuition eauto 8 using Truth_sort.
Qed.

(* Formulas that keep the sort Bool when `negation` strips them. *)
Fixpoint is_plain (t : term_) : Prop :=
  match t with
  | not_ p => is_plain p
  | true_ | false_ | and_ _ _ | or_ _ _ | xor_ _ _ | at_most_ _ _ | less_ _ _ => True
  | _ => False
  end.

Lemma plain_sort t : is_plain t -> has_sort Bool_ (eval free_value t).
Proof. destruct t; try easy; intro; apply Truth_sort. Qed.

Lemma Integer_equal m n : Integer m = Integer n :> universe <-> m = n.
Proof. split; [now intros [= ?%eq_IZR] | now intros ->]. Qed.

End Words.

#[global] Arguments is_word : simpl never.

Lemma at_most_in_Z m n : (IZR m <= IZR n)%R <-> m <= n.
Proof. split; [apply le_IZR | apply IZR_le]. Qed.

Lemma less_in_Z m n : (IZR m < IZR n)%R <-> m < n.
Proof. split; [apply lt_IZR | apply IZR_lt]. Qed.

Ltac find_word :=
  first [eassumption | apply word_literal; rewrite ?Z.max_r by lia; lia | apply word_ite; find_word].

(* Applies what is known of each call to the words that it was given, in the order of the calls. *)
Ltac propagate :=
  cbn in *;
  repeat match goal with
  | H : numeral ?m <> numeral ?n |- _ => assert (m <> n) by congruence; clear H
  | H : is_word (word_ _ _) _ _ |- _ =>
      pose proof (word_bounds H); apply literal_word in H; absorb H
  | H : is_word ?t _ _, again : is_word ?t ?v ?m |- _ =>
      is_var m; apply (word_unique H) in again; absorb again
  | H : is_word _ ?w ?n |- _ =>
      lazymatch goal with _ : 1 <= w /\ fits w n |- _ => fail | _ => pose proof (word_bounds H) end
  | H : forall w a, is_word ?t w a -> _ |- _ =>
      let found := fresh in eassert (found : is_word t _ _) by find_word; specialize (H _ _ found); clear found;
      absorb H
  | H : ?condition -> _ |- _ =>
      lazymatch condition with
      | context [is_true] => fail
      | is_plain _ => idtac | True => idtac | _ /\ _ => idtac | _ <= _ => idtac | _ < _ => idtac | @eq Z _ _ => idtac
      end; specialize (H ltac:(first [assumption | exact I | lia])); absorb H
  | _ : context [Z.max 0 ?n] |- _ => rewrite (Z.max_r 0 n) in * by lia
  | |- context [Z.max 0 ?n] => rewrite (Z.max_r 0 n) by lia
  end.

(* Leaves the claims that the term has the width and the value that it should. *)
Ltac conclude_word := eapply word_restated; [find_word | try lia | trivial].

(* Turns the goal into one about integers. *)
Ltac to_integers :=
  repeat match goal with
  | H : is_true ?p <-> _ |- context [is_true ?p] => rewrite H
  | H : is_word ?t _ _ |- context [eval free_value ?t] => rewrite (word_value H)
  | H : eval free_value ?t = _ |- context [eval free_value ?t] => rewrite H
  end;
  cbn; repeat (rewrite <- plus_IZR || rewrite <- minus_IZR || rewrite <- mult_IZR || rewrite as_integer_Integer);
  repeat match goal with |- context [decide ?p] => let H := fresh in destruct (decide p) as [H | H]; revert H; cbn end;
  rewrite ?Integer_equal, ?at_most_in_Z, ?less_in_Z.

Lemma ensures_both {A} {code : option A} {p q} : ensures code p -> ensures code q -> ensures code (fun r => p r /\ q r).
Proof. unfold ensures. auto. Qed.

Section Programs.
Context {M : model} {sigma : instantiation}.
Notation word_is t := (is_word (close'term t)).
Notation plain t := (is_plain (close'term t)).

#[export] Instance width_of_spec : forall fuel t,
  ensures (width_of fuel t) (fun r => exists w n, r = numeral w /\ word_is t w n).
Proof.
  enter. apply ensures_bind. step. step. destruct fuel; [easy | open_program]. run.
  destruct (typed_word _ _ known ltac:(cbn; lia)). eauto.
Qed.

(* Two numbers that fail `ifequal` differ only if neither is an LF variable. *)
Definition is_numeral (n : mpz) := n = numeral (Z_of n).

#[export] Instance minus_spec : forall fuel m n,
  ensures (minus fuel m n) (fun r => r = numeral (Z_of m - Z_of n) /\ is_numeral m).
Proof. now execute. Qed.

#[export] Instance modulo_of_spec : forall fuel n d,
  ensures (modulo_of fuel n d) (fun r => r = numeral (Z_of n mod Z_of d)).
Proof. execute. cbn. now rewrite Z.mod_eq. Qed.

Definition are_operands (o : operation') (w : mpz) (x y : term') (a b : Z) : Prop :=
  well_indexed (close'operation o) (Z_of w) /\ word_is x (Z_of w) a /\
  word_is y (second_width (Z_of w) (word_operation (Z_of w) (close'operation o))) b.

Definition gives (t : term') (o : operation') (w : mpz) :=
  is_result (close'term t) (word_operation (Z_of w) (close'operation o)).

Definition is_saturated (t : term') := typed (close'term t) Bool_ \/ exists w, typed (close'term t) (BitVec_ w).

Lemma word_is_saturated {t w n} : word_is t w n -> is_saturated t.
Proof. intros [? _]. right. eauto. Qed.

#[export] Instance read_word_spec : forall fuel t, ensures (read_word fuel t) (fun r =>
  forall o w x y, r = operator' o w x y -> is_saturated t -> exists a b, are_operands o w x y a b /\ gives t o w a b).
Proof.
  execute; try discriminate; intros ? ? ? ? [= <- <- <- <-] saturated; unfold are_operands, gives;
    match goal with |- context [word_operation ?w ?o] =>
      pose proof (fun x y a b => applied_operator o x y w a b) as applied;
      pose proof (operations_give_words w) as ranges;
      specialize (fun width => ranges width o); destruct saturated as [sorted | [result sorted]];
      cbn in sorted, applied; absorb sorted;
      destruct (word_operation w o); try discriminate
    end; cbn in *;
    repeat match goal with H : arrow_ _ _ = arrow_ _ _ |- _ => injection H; clear H; intros; subst end;
    repeat match goal with H : typed _ (BitVec_ _) |- _ => apply typed_word in H as [? ?]; [|tauto] end;
    do 2 eexists; (split; [|eapply applied]); eauto.
Qed.

#[export] Instance unary_spec : forall fuel o x, ensures (unary fuel o x) (fun r => forall w a, word_is x w a ->
  well_indexed (close'operation o) w ->
  let f := word_operation w (close'operation o) in if is_unary f then is_result (close'term r) f a a else True).
Proof.
  execute. intros v a operand indexed. destruct (word_unique operand known) as [-> ->].
  pose proof (applied_operator _ _ (close'term x) _ _ a indexed operand). cbn in *.
  destruct (word_operation _ _); cbn in *; auto.
Qed.

#[export] Instance binary_spec : forall fuel o x y, ensures (binary fuel o x y) (fun r =>
  forall w a, word_is x w a -> forall v b, word_is y v b -> well_indexed (close'operation o) w ->
  let f := word_operation w (close'operation o) in v = second_width w f ->
  if is_unary f then True else is_result (close'term r) f a b).
Proof.
  enter. apply ensures_bind. destruct fuel; [easy | open_program]. run.
  intros u a first v b second indexed ->. destruct (word_unique first known) as [-> ->].
  pose proof (applied_operator _ _ _ _ _ _ indexed first second). now destruct (is_unary _).
Qed.

#[export] Instance ones_spec : forall fuel w,
  ensures (ones fuel w) (fun r => r = word' w (numeral (2 ^ Z.max 0 (Z_of w) - 1))).
Proof. now execute. Qed.

#[export] Instance joined_spec : forall fuel high low, ensures (joined fuel high low) (fun r =>
  forall w a, word_is high w a -> forall v b, word_is low v b -> word_is r (w + v) (a * 2 ^ v + b)).
Proof. execute. intros. now propagate. Qed.

#[export] Instance slice_spec : forall fuel high low x, ensures (slice fuel high low x) (fun r =>
  forall w a, word_is x w a -> 0 <= Z_of low <= Z_of high /\ Z_of high < w ->
  word_is r (Z_of high + 1 - Z_of low) ((a / 2 ^ Z_of low) mod 2 ^ (Z_of high + 1 - Z_of low))).
Proof.
  execute; intros; propagate; trivial.
  - replace (Z_of high - Z_of low + 1) with (Z_of high + 1 - Z_of low) by lia. apply word_literal, mod_fits; lia.
  - replace (Z_of low) with 0 by lia. conclude_word. rewrite Z.pow_0_r, Z.div_1_r, Z.mod_small; [easy|].
    now replace (Z_of high + 1 - 0) with w by lia.
Qed.

#[export] Instance negative_spec : forall fuel x, ensures (negative fuel x) (fun r =>
  forall w a, word_is x w a -> plain r /\ (true_of r <-> 2 ^ (w - 1) <= a)).
Proof. execute; intros; propagate; to_integers; lia. Qed.

#[export] Instance negation_plain fuel p :
  ensures (negation fuel p) (fun r => (true_of r <-> ~ true_of p) /\ (plain p -> plain r)) | 0.
Proof. apply (ensures_both (negation_spec _ _)). revert fuel p. now execute. Qed.

#[export] Instance conjoin_plain fuel p q :
  ensures (conjoin fuel p q) (fun r => (true_of r <-> true_of p /\ true_of q) /\ (plain p -> plain q -> plain r)) | 0.
Proof. apply (ensures_both (conjoin_spec _ _ _)). revert fuel p q. now execute. Qed.

#[export] Instance disjoin_plain fuel p q :
  ensures (disjoin fuel p q) (fun r => (true_of r <-> true_of p \/ true_of q) /\ (plain p -> plain q -> plain r)) | 0.
Proof. apply (ensures_both (disjoin_spec _ _ _)). revert fuel p q. now execute. Qed.

#[export] Instance exclusive_spec : forall fuel p q,
  ensures (exclusive fuel p q) (fun r =>
    (true_of r <-> ~ (true_of p <-> true_of q)) /\ (plain p -> plain q -> plain r)).
Proof. execute; cbn; tauto. Qed.

#[export] Instance pick_spec : forall fuel c x y, ensures (pick fuel c x y) (fun r =>
  forall w a, word_is x w a -> forall v b, word_is y v b -> v = w -> word_is r w (if decide (true_of c) then a else b)).
Proof.
  execute; intros w a first v b second ->; [.. | now apply word_ite]; cbn; destruct (decide _); tauto.
Qed.

#[export] Instance negated_if_spec : forall fuel c x, ensures (negated_if fuel c x) (fun r =>
  forall w a, word_is x w a -> word_is r w (if decide (true_of c) then word_neg w a else a)).
Proof.
  execute; intros w a operand; [|now propagate]. cbn in *. destruct (literal_word operand), (word_bounds operand).
  subst.
  eapply known; eauto. rewrite Z.max_r by lia. apply word_literal, mod_fits; lia.
Qed.

Lemma decide_by {A} (claim : Prop) (test : bool) (x y : A) : (claim <-> test = true) ->
  (if decide claim then x else y) = if test then x else y.
Proof. destruct (decide _), test; intuition discriminate. Qed.

#[export] Instance unsigned_spec : forall fuel x,
  ensures (unsigned fuel x) (fun r => forall w a, word_is x w a -> word_is r w (word_abs w a)).
Proof. execute. intros. propagate. conclude_word. apply decide_by. now rewrite top_bit_spec. Qed.

End Programs.

Notation word_is t := (is_word (close'term t)).
