(* The value of a term in a model. An ill-sorted term has a value too, which does not matter. *)
Require Import ZArith Reals List ClassicalEpsilon Words.
Require Export Syntax Model.

Notation universe := (value element).
Notation decide := excluded_middle_informative.

Section Operators.
Context {M : model}.

Definition is_true (v : universe) : Prop := match v with Truth claim => claim | _ => False end.
Definition as_real (v : universe) : R := match v with Number r => r | _ => 0 end.
(* Int_part rounds down. *)
Definition as_integer (v : universe) : Z := Int_part (as_real v).

Definition real_quotient (x y : R) : R := if decide (y = 0%R) then real_over_zero x else x / y.
(* The remainder is never negative. *)
Definition quotient (m n : Z) : Z := if (n =? 0)%Z then div_by_zero m else Z.sgn n * (m / Z.abs n).
Definition remainder (m n : Z) : Z := if (n =? 0)%Z then mod_by_zero m else m mod Z.abs n.

Definition lambda2 s1 s2 result f := lambda s1 (arrow_ s2 result) (fun x => lambda s2 result (f x)).
Definition lambda3 s1 s2 s3 result f :=
  lambda s1 (arrow_ s2 (arrow_ s3 result)) (fun x => lambda2 s2 s3 result (f x)).

Definition word_operator_value (o : operation_) (w : Z) : universe :=
  match word_operation w o with
  | Unary result f => lambda (BitVec_ w) (BitVec_ result) (fun x => Integer (f (as_integer x)))
  | Binary second result f =>
      lambda2 (BitVec_ w) (BitVec_ second) (BitVec_ result) (fun x y => Integer (f (as_integer x) (as_integer y)))
  | Property f => lambda (BitVec_ w) Bool_ (fun x => Truth (f (as_integer x)))
  | Relation f => lambda2 (BitVec_ w) (BitVec_ w) Bool_ (fun x y => Truth (f (as_integer x) (as_integer y)))
  end.

(* The values of the bound variables. *)
Definition assignment := Z -> sort_ -> universe.

Definition assign (values : assignment) (x : term_) (v : universe) : assignment :=
  fun n s => if decide (x = bound_ n s) then v else values n s.

Definition variable_sort (x : term_) : sort_ := match x with bound_ _ s => s | _ => Bool_ end.

(* A value of the sort, which has the property if any does. *)
Definition example (s : sort_) (property : universe -> Prop) : universe :=
  epsilon (inhabits (Truth True))
    (fun v => has_sort s v /\ ((exists u, has_sort s u /\ property u) -> property v)).

End Operators.

Fixpoint eval {M : model} (values : assignment) (t : term_) {struct t} : universe :=
  let truth p := is_true (eval values p) in
  let real x := as_real (eval values x) in
  let integer x := as_integer (eval values x) in
  match t with
  | symbol_ n s c => symbol_value n s c
  | apply_ f x => call (eval values f) (eval values x)

  | true_ => Truth True
  | false_ => Truth False
  | not_ p => Truth (~ truth p)
  | and_ p q => Truth (truth p /\ truth q)
  | or_ p q => Truth (truth p \/ truth q)
  | implies_ p q => Truth (truth p -> truth q)
  | xor_ p q => Truth (~ (truth p <-> truth q))
  | ite_ p x y => if decide (truth p) then eval values x else eval values y
  | equal_ x y => Truth (eval values x = eval values y)
  | distinct_ members => Truth (NoDup (eval_all values members))

  | int_ n => Integer n
  | real_ n d => Number (real_quotient (IZR n) (IZR d))
  | plus_ x y => Number (real x + real y)
  | minus_ x y => Number (real x - real y)
  | scale_ k x => Number (IZR k * real x)
  | divide_ x k => Number (real_quotient (real x) (IZR k))
  | div_ x k => Integer (quotient (integer x) k)
  | mod_ x k => Integer (remainder (integer x) k)
  | abs_ x => Number (Rabs (real x))
  | at_most_ x y => Truth (real x <= real y)%R
  | less_ x y => Truth (real x < real y)%R
  | to_real_ x => Number (real x)
  | to_int_ x => Integer (Int_part (real x))
  | product_ s => lambda2 s s s (fun x y => Number (as_real x * as_real y))
  | real_division_ => lambda2 Real_ Real_ Real_ (fun x y => Number (real_quotient (as_real x) (as_real y)))
  | integer_division_ => lambda2 Int_ Int_ Int_ (fun x y => Integer (quotient (as_integer x) (as_integer y)))
  | modulo_ => lambda2 Int_ Int_ Int_ (fun x y => Integer (remainder (as_integer x) (as_integer y)))

  | select_ i e => lambda2 (Array_ i e) i e read
  | store_ i e => lambda3 (Array_ i e) i e (Array_ i e) write
  | const_ i e => lambda e (Array_ i e) (filled i e)

  | word_ _ n => Integer n
  | natural_ x => Number (real x)
  | on_words_ o w => word_operator_value o w

  | bound_ n s => values n s
  | forall_ x p => Truth (forall v, has_sort (variable_sort x) v -> is_true (eval (assign values x v) p))
  | exists_ x p => Truth (exists v, has_sort (variable_sort x) v /\ is_true (eval (assign values x v) p))

  (* These two occur in proofs only. *)
  | difference_ a b => differ_at (eval values a) (eval values b)
  | witness_ q =>
      match q with
      | forall_ x p => example (variable_sort x) (fun v => ~ is_true (eval (assign free_value x v) p))
      | exists_ x p => example (variable_sort x) (fun v => is_true (eval (assign free_value x v) p))
      | _ => Truth False
      end
  end

with eval_all {M : model} (values : assignment) (members : terms_) {struct members} : list universe :=
  match members with
  | no_terms_ => nil
  | more_ first rest => eval values first :: eval_all values rest
  end.

Notation satisfied f := (is_true (eval free_value f)).
