(* Each part of a tree is a site, at which the assumptions of a certificate have their meaning. *)
Require Import Judgments.

Section Tree.
Variable shape : tree.
Notation inside := (in_subtree shape).

Lemma subtree_is_earlier part k : inside part k -> part <= k.
Proof. induction 1 as [|k is_cut]; [easy|]. pose proof (parent_is_later shape k is_cut). lia. Qed.

Lemma subtree_from_below part k : inside part k -> part = k \/ (part < root shape /\ inside (parent shape part) k).
Proof.
  induction 1 as [|k is_cut _ [-> | [? ?]]]; [now left | right..]; split; trivial; now constructor.
Qed.

Lemma in_subtree_of_root part : part <= root shape -> inside part (root shape).
Proof.
  enough (climb : forall steps k, root shape - k <= steps -> k <= root shape -> inside part k ->
  inside part (root shape))
    by (intro; apply (climb (root shape) part); [lia | easy | constructor]).
  induction steps; intros k distance range below; (destruct (Nat.eq_dec k (root shape)) as [<- |]; [easy|]); [lia|].
  pose proof (parent_is_later shape k). apply (IHsteps (parent shape k)); [lia | lia | constructor; [lia | easy]].
Qed.

Lemma ancestors_are_ordered part k l : inside part k -> inside part l -> inside k l \/ inside l k.
Proof.
  induction 1 as [|k is_cut _ earlier]; [now left|]. intros [[-> | [_ ?]]%subtree_from_below | ?]%earlier.
  - right. now repeat constructor.
  - now left.
  - right. now constructor.
Qed.

Lemma siblings_are_disjoint part k l : k < root shape -> l < root shape -> parent shape k = parent shape l ->
  inside part k -> inside part l -> k = l.
Proof.
  intros k_cut%parent_is_later l_cut%parent_is_later siblings in_k in_l.
  destruct (ancestors_are_ordered _ _ _ in_k in_l) as [related | related];
    destruct (subtree_from_below _ _ related) as [| [_ ?%subtree_is_earlier]]; lia.
Qed.

Variable part : nat.
Hypothesis is_part : part <= root shape.

Definition site_of : site := {|
  adjacent e := exists k, e = position_of shape k /\ k < root shape /\ (k = part \/ parent shape k = part);
  is_below e := negb (cut e =? part)
|}.
#[local] Existing Instance site_of.

Variable color : nat -> color_.
Hypothesis described : colors_describe shape color.

Lemma color_is_connected other : other <= root shape -> connected (color other).
Proof.
  intros range ? ? (k & -> & k_cut & k_next) (l & -> & l_cut & l_next). unfold away, near. rewrite !described by easy.
  cbn.
  intros is_away differ. assert (l <> k) by congruence.
  destruct (Nat.eqb_spec k part), (Nat.eqb_spec l part), (decide (inside other k)) as [in_k | out_k],
    (decide (inside other l)) as [in_l | out_l]; cbn in *; try congruence; exfalso.
  - apply out_k. replace k with (parent shape l) by lia. now constructor.
  - apply out_l. replace l with (parent shape k) by lia. now constructor.
  - enough (k = l) by lia. apply (siblings_are_disjoint other); trivial. lia.
Qed.

Lemma color_includes_only_its_part other : other <= root shape -> includes (color other) -> other = part.
Proof.
  intros range is_included.
  assert (at_cut : forall k, k < root shape -> k = part \/ parent shape k = part -> inside other k <-> k = part).
  { intros k is_cut next. specialize (is_included (position_of shape k) ltac:(cbn; eauto)).
    unfold away in is_included. rewrite described in is_included by easy. cbn in is_included.
    destruct (Nat.eqb_spec k part), (decide _); cbn in *; tauto. }
  assert (below : inside other part).
  { destruct (Nat.eq_dec part (root shape)) as [-> |]; [now apply in_subtree_of_root | apply at_cut; lia]. }
  inversion below as [| k is_cut in_child is_child]; [congruence|].
  apply at_cut in in_child; auto. pose proof (parent_is_later shape k). lia.
Qed.

Lemma interpolates_here {M : model} v : interpolates v ->
  (forall child, child < root shape -> parent shape child = part ->
  satisfied (formula_at v (position_of shape child))) ->
  if part =? root shape then False else satisfied (formula_at v (position_of shape part)).
Proof.
  intros holds children. apply NNPP. intro fails. apply holds. intros ? (k & -> & is_cut & next). unfold against. cbn.
  destruct (Nat.eqb_spec k part) as [-> |]; cbn; [|apply children; tauto].
  destruct (Nat.eqb_spec part (root shape)); [lia | easy].
Qed.

End Tree.
