(* Symbolic execution of side-condition code. Each program gets an instance of `ensures`, which says what is
   true of its result if it has one. The tactic `run` steps through code, and uses these instances at calls. *)
Require Export ZArith Lia Classical.
Require Export Code.

Class ensures {A} (code : option A) (post : A -> Prop) : Prop := ensured : forall r, code = Some r -> post r.
#[global] Hint Mode ensures - ! - : typeclass_instances.
#[global] Arguments ensures : simpl never.

#[global] Arguments Z.add : simpl never.
#[global] Arguments Z.sub : simpl never.
#[global] Arguments Z.mul : simpl never.
#[global] Arguments Z.opp : simpl never.
#[global] Arguments Z.div : simpl never.
#[global] Arguments Z.modulo : simpl never.
#[global] Arguments Z.pow : simpl never.
#[global] Arguments Z.max : simpl never.
#[global] Arguments Z.of_nat : simpl never.

Section Steps.
Context {A B : Type}.
Implicit Type post : B -> Prop.

Definition continues (rest : A -> option B) post (x : A) := ensures (rest x) post.

Lemma ensures_give r post : post r -> ensures (Some r) post.
Proof. now intros ? ? [= <-]. Qed.

Lemma ensures_fail post : ensures None post.
Proof. discriminate. Qed.

Lemma ensures_bind (code : option A) rest post : ensures code (continues rest post) -> ensures (bind code rest) post.
Proof. destruct code; [intro H; now apply H | discriminate]. Qed.

Lemma ensures_weaker code (known post : B -> Prop) :
  ensures code known -> (forall r, known r -> post r) -> ensures code post.
Proof. unfold ensures; auto. Qed.

(* Nothing is learnt in the default case, which an LF variable takes whatever it stands for. *)
Lemma ensures_default case default post :
  ensures case (fun code => ensures code post) -> ensures default post -> ensures (or_default case default) post.
Proof. destruct case; [intros H _; now apply H | trivial]. Qed.

Lemma ensures_ifequal (x y : A) yes no post :
  (x = y -> ensures yes post) -> (x <> y -> ensures no post) -> ensures (ifequal x y yes no) post.
Proof. unfold ifequal. destruct (ClassicalDescription.excluded_middle_informative _); auto. Qed.

Lemma ensures_result (code : option B) r (goal : Prop) : ensures code (fun x => x = r -> goal) -> code = Some r -> goal.
Proof. intros H E. now apply (H r). Qed.

End Steps.

(* Takes a fact apart, and uses its equations. *)
Ltac absorb H :=
  lazymatch type of H with
  | True => clear H
  | _ /\ _ => let H' := fresh H in destruct H as [H' H]; absorb H'; try absorb H
  | exists x, _ => let y := fresh x in destruct H as [y H]; absorb H
  | ?x = ?x => clear H
  | numeral _ = numeral _ =>
      apply (f_equal (fun n => match n with numeral z => z | _ => 0%Z end)) in H; cbv beta iota in H
  | ?x = ?y => first [is_var x; subst x | is_var y; subst y | discriminate H | idtac]
  | _ => idtac
  end.

Ltac resume :=
  lazymatch goal with |- continues ?rest ?post ?x => change (ensures (rest x) post) | _ => idtac end; cbv beta.

(* What is known of the result becomes the hypotheses `known`, `known0` and so on. *)
Ltac call code post :=
  eapply (ensures_weaker code); [first [typeclasses eauto | fail 99 "nothing is known of" code] |];
  first [lazymatch goal with |- forall _ : (_ * _)%type, _ => let r := fresh "result" in intro r end
        | lazymatch post with continues (fun name => _) _ => let r := fresh name in intro r end
        | let r := fresh "result" in intro r];
  try lazymatch goal with r : (_ * marks)%type |- _ => let after := fresh "after" in destruct r as [r after] end;
  let H := fresh "known" in intro H; cbn beta iota delta [fst snd] in H; resume; absorb H.

Ltac step :=
  lazymatch goal with |- ensures ?code ?post =>
    lazymatch code with
    | Some _ => apply ensures_give; resume
    | None => exact (ensures_fail _)
    | bind _ _ => apply ensures_bind
    | or_default (Some ?case) _ => change (ensures case post)
    | or_default None ?default => change (ensures default post)
    | or_default _ _ => apply ensures_default
    | ifequal _ _ _ _ => apply ensures_ifequal; let H := fresh "test" in intro H; absorb H
    | with_numeral (numeral ?n) ?rest => change (ensures (rest n) post); cbv beta
    | with_numeral ?x _ => destruct x as [x|]; [|exact (ensures_fail _)]
    | if (?m <? ?n)%Z then _ else _ => destruct (Z.ltb_spec m n)
    | if (?m =? ?n)%Z then _ else _ => destruct (Z.eqb_spec m n)
    | match ?x with _ => _ end =>
        first [is_var x; destruct x; try exact (ensures_fail _)
              | progress cbv beta iota
              | let H := fresh "test" in destruct x eqn:H]
    | _ => call code post
    end
  end.

Ltac expose :=
  unfold mp_add, mp_mul, mp_div, mp_neg, mp_ifneg, mp_ifzero, compare, ifmarked, markvar, drop_marks, keep_marks,
    bind_marks.

Ltac run := expose; repeat step.

Ltac program_of code := lazymatch code with ?f _ => program_of f | _ => code end.
Ltac open_program :=
  lazymatch goal with |- ensures ?code _ => let f := program_of code in cbn beta iota delta [f] end.

(* These start the proof of a goal `forall fuel ..., ensures (program fuel ...) ...`. *)
Ltac enter := let fuel := fresh "fuel" in intros [|fuel]; intros; [exact (ensures_fail _) | open_program].
Ltac enter_recursive :=
  let fuel := fresh "fuel" in let recursion := fresh "recursion" in
  intro fuel; induction fuel as [|fuel recursion]; intros; [exact (ensures_fail _) | open_program].
Ltac execute := enter; run.
Ltac forget_recursion := try match goal with H : context [@ensures] |- _ => clear H end.
Ltac execute_recursive := enter_recursive; run; forget_recursion.
