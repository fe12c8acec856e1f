(* The statement of a certificate: parts in a tree, their colors, and a formula for each cut. *)
Require Import Arith List Semantics.

(* The parts are numbered from 0 to `root`. Cut k is the edge from part k to its parent. *)
Record tree := {
  root : nat;
  parent : nat -> nat;
  parent_is_later : forall k, k < root -> k < parent k <= root
}.

Inductive in_subtree (shape : tree) (part : nat) : nat -> Prop :=
| in_own_subtree : in_subtree shape part part
| in_parents_subtree k : k < root shape -> in_subtree shape part k -> in_subtree shape part (parent shape k).

(* One cut in the range [first, last), which colors and vectors halve. *)
Record position := {first : nat; cut : nat; last : nat}.

Definition middle (p : position) := first p + (last p - first p) / 2.
Definition in_first_half (p : position) : bool := cut p <? middle p.
Definition narrow (p : position) : position :=
  if in_first_half p then Build_position (first p) (cut p) (middle p)
  else Build_position (middle p) (cut p) (last p).
Definition position_of (shape : tree) (k : nat) := Build_position 0 k (root shape).

Inductive side := Inside | Outside | Both.

Fixpoint side_at (c : color_) (p : position) : side :=
  match c with
  | A_ => Inside
  | B_ => Outside
  | AB_ => Both
  | halves_ c1 c2 => if in_first_half p then side_at c1 (narrow p) else side_at c2 (narrow p)
  end.

Fixpoint formula_at (v : vector_) (p : position) : term_ :=
  match v with
  | each_ f => f
  | cuts_ v1 v2 => if in_first_half p then formula_at v1 (narrow p) else formula_at v2 (narrow p)
  end.

(* The verdict tests this. *)
Definition colors_describe (shape : tree) (color : nat -> color_) : Prop :=
  forall part k, part <= root shape -> k < root shape ->
  side_at (color part) (position_of shape k) = if decide (in_subtree shape part k) then Inside else Outside.

Definition assumptions (shape : tree) (formula : nat -> term_) (color : nat -> color_) : list judgment :=
  map (fun part => colored_ (formula part) (color part)) (seq 0 (S (root shape))).

(* Promise 1 of docs/trust.md, in one model. *)
Definition implications_hold {M : model} (shape : tree) (formula : nat -> term_) (v : vector_) : Prop :=
  let interpolant k := formula_at v (position_of shape k) in
  forall part, part <= root shape ->
  satisfied (formula part) ->
  (forall child, child < root shape -> parent shape child = part -> satisfied (interpolant child)) ->
  if part =? root shape then False else satisfied (interpolant part).
