(* Models of SMT-LIB's theories. The values of all sorts lie in one universe. *)
Require Import ZArith Reals Syntax.

(* Integers and words are among the numbers. Arrays, functions and the values of declared sorts are elements. *)
Inductive value {element : Type} := Truth (claim : Prop) | Number (number : R) | Element (which : element).
Arguments value : clear implicits.

Notation Integer n := (Number (IZR n)).

Definition in_sort {element} (others : sort_ -> value element -> Prop) (s : sort_) (v : value element) : Prop :=
  match s with
  | Bool_ => exists claim, v = Truth claim
  | Int_ => exists n, v = Integer n
  | Real_ => exists r, v = Number r
  | BitVec_ w => exists n, v = Integer n /\ (0 <= n < 2 ^ Z.max 0 w)%Z
  | _ => others s v
  end.

Class model := {
  element : Type;
  other_sorts : sort_ -> value element -> Prop;
  has_sort := in_sort other_sorts;

  symbol_value : name_ -> sort_ -> color_ -> value element;
  symbol_sort : forall n s c, has_sort s (symbol_value n s c);
  free_value : Z -> sort_ -> value element;
  free_sort : forall n s, has_sort s (free_value n s);

  (* Functions are curried, and each function between two sorts is a value. *)
  call : value element -> value element -> value element;
  call_sort : forall d r f x, has_sort (arrow_ d r) f -> has_sort d x -> has_sort r (call f x);
  lambda : sort_ -> sort_ -> (value element -> value element) -> value element;
  lambda_spec : forall d r f, (forall x, has_sort d x -> has_sort r (f x)) ->
    has_sort (arrow_ d r) (lambda d r f) /\ forall x, has_sort d x -> call (lambda d r f) x = f x;

  (* The theory ArraysEx with constant arrays. Its third axiom has `differ_at` for a Skolem function. *)
  read : value element -> value element -> value element;
  read_sort : forall i e a j, has_sort (Array_ i e) a -> has_sort i j -> has_sort e (read a j);
  write : value element -> value element -> value element -> value element;
  write_spec : forall i e a j x, has_sort (Array_ i e) a -> has_sort i j -> has_sort e x ->
    has_sort (Array_ i e) (write a j x) /\ read (write a j x) j = x /\
    forall k, has_sort i k -> j <> k -> read (write a j x) k = read a k;
  filled : sort_ -> sort_ -> value element -> value element;
  filled_spec : forall i e x, has_sort e x ->
    has_sort (Array_ i e) (filled i e x) /\ forall k, has_sort i k -> read (filled i e x) k = x;
  differ_at : value element -> value element -> value element;
  differ_at_spec : forall i e a b, has_sort (Array_ i e) a -> has_sort (Array_ i e) b ->
    has_sort i (differ_at a b) /\ (read a (differ_at a b) = read b (differ_at a b) -> a = b);

  (* SMT-LIB leaves these open. *)
  real_over_zero : R -> R;
  div_by_zero : Z -> Z;
  mod_by_zero : Z -> Z
}.
