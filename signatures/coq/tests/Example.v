(* The theorem's hypothesis can be met: resolution certifies that p interpolates between p and its negation. *)
Require Import List Lia Semantics Tree Premise Rules Derivation Soundness Evaluation.

Definition two_parts : tree.
Proof. refine {| root := 1; parent _ := 1 |}. lia. Defined.

Definition p' := symbol' 0 Bool' AB'.
Definition p := symbol_ (declared'name 0) Bool_ AB_.

Definition naming (v : variable_) : instantiation.
Proof. split; intro number; first [exact v | exact (declared'name number) | repeat constructor]. Defined.

(* Applies a rule to these arguments, and leaves its premises. *)
Ltac apply_rule rule instance :=
  eapply by_rule;
  [ let all := fresh in intros follows all;
    let holds := fresh in assert (holds : rule follows) by (red in all; decompose [and] all; auto);
    instance holds; evaluate_code
  | apply Forall_forall; repeat apply Forall_cons; try apply Forall_nil; cbn;
    try solve [apply by_assumption; cbn; auto] ].

Example p_interpolates : certifies two_parts (fun part : nat => if part then p else not_ p) (each_ p).
Proof.
  exists (fun part : nat => if part then A_ else B_). split.
  - intros part k range is_cut. cbn in *. replace k with 0 by lia.
    destruct (decide _) as [inside | outside], part; trivial.
    + inversion inside.
    + destruct outside. constructor.
  - left. destruct (inhabits 0) as [spare]. apply_rule rule'declare_atom ltac:(fun rule => apply (rule A_ (each_ p) p)).
    { apply_rule rule'home_of ltac:(fun rule => apply (rule p)). }
    apply by_abstraction. intro v. apply by_supposing. pose (sigma := naming v).
    pose (positive := pos' 1 (means' p' A') empty'). pose (negative := neg' 1 (means' p' A') empty').
    pose (from_A := annotated' positive (each' false')). pose (from_B := annotated' negative (each' p')).
    apply_rule rule'conclude ltac:(fun rule => apply (rule (spare + 20) (each' p') (each' p'))).
    pose (both := premise' from_A (premise' from_B no_premises')).
    apply_rule rule'resolve ltac:(fun rule => apply (rule (spare + 20) both (annotated' empty' (each' p')))).
    apply_rule rule'by ltac:(fun rule => apply rule); [| apply_rule rule'by ltac:(fun rule => apply rule)].
    + apply_rule rule'input ltac:(fun rule => apply (rule (spare + 20) p' A' positive from_A here')).
      apply_rule rule'with ltac:(fun rule => apply rule). apply_rule rule'end ltac:(fun rule => apply rule).
    + apply_rule rule'input ltac:(fun rule => apply (rule (spare + 20) (not' p') B' negative from_B here')).
      apply_rule rule'with_not ltac:(fun rule => apply rule). apply_rule rule'end ltac:(fun rule => apply rule).
    + apply_rule rule'done ltac:(fun rule => apply rule).
Qed.
