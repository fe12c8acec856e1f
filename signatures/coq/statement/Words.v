(* SMT-LIB's operators on bit-vectors. A word of width w is its unsigned value, from 0 to 2^w - 1. *)
Require Import ZArith Syntax.
Local Open Scope Z_scope.

Section Width.
Variable w : Z.

Definition wrap n := n mod 2 ^ w.
Definition has_top_bit x := 2 ^ (w - 1) <=? x.
Definition signed x := if has_top_bit x then x - 2 ^ w else x.
Definition overflows n := ~ (- 2 ^ (w - 1) <= n < 2 ^ (w - 1)).

Definition word_not x := 2 ^ w - 1 - x.
Definition word_neg x := wrap (- x).
Definition word_abs x := if has_top_bit x then word_neg x else x.
Definition word_udiv x y := if y =? 0 then 2 ^ w - 1 else x / y.
Definition word_urem x y := if y =? 0 then x else x mod y.

Definition word_sdiv x y :=
  let q := word_udiv (word_abs x) (word_abs y) in
  if xorb (has_top_bit x) (has_top_bit y) then word_neg q else q.

Definition word_srem x y :=
  let r := word_urem (word_abs x) (word_abs y) in
  if has_top_bit x then word_neg r else r.

Definition word_smod x y :=
  let r := word_urem (word_abs x) (word_abs y) in
  if r =? 0 then r else
  match has_top_bit x, has_top_bit y with
  | false, false => r
  | true, false => wrap (word_neg r + y)
  | false, true => wrap (r + y)
  | true, true => word_neg r
  end.

Definition word_ashr x y := if has_top_bit x then word_not (word_not x / 2 ^ y) else x / 2 ^ y.

(* The lowest k bits and the others change places. *)
Definition exchange k x := x mod 2 ^ k * 2 ^ (w - k) + x / 2 ^ k.

Fixpoint copies (count : nat) x := match count with O => 0 | S fewer => copies fewer x * 2 ^ w + x end.

Inductive word_function :=
| Unary (result_width : Z) (f : Z -> Z)
| Binary (second_width result_width : Z) (f : Z -> Z -> Z)
| Property (f : Z -> Prop)
| Relation (f : Z -> Z -> Prop).

(* The operator whose first operand has the width w. *)
Definition word_operation (o : operation_) : word_function :=
  match o with
  | extract_ high low => Unary (high + 1 - low) (fun x => (x / 2 ^ low) mod 2 ^ (high + 1 - low))
  | zero_extend_ k => Unary (w + k) (fun x => x)
  | sign_extend_ k => Unary (w + k) (fun x => signed x mod 2 ^ (w + k))
  | repeat_ k => Unary (w * k) (copies (Z.to_nat k))
  | rotate_left_ k => Unary w (exchange (w - k mod w))
  | rotate_right_ k => Unary w (exchange (k mod w))
  | concat_ k => Binary k (w + k) (fun x y => x * 2 ^ k + y)
  | bvnot_ => Unary w word_not
  | bvand_ => Binary w w Z.land
  | bvor_ => Binary w w Z.lor
  | bvxor_ => Binary w w Z.lxor
  | bvnand_ => Binary w w (fun x y => word_not (Z.land x y))
  | bvnor_ => Binary w w (fun x y => word_not (Z.lor x y))
  | bvxnor_ => Binary w w (fun x y => word_not (Z.lxor x y))
  | bvcomp_ => Binary w 1 (fun x y => if x =? y then 1 else 0)
  | bvneg_ => Unary w word_neg
  | bvadd_ => Binary w w (fun x y => wrap (x + y))
  | bvsub_ => Binary w w (fun x y => wrap (x - y))
  | bvmul_ => Binary w w (fun x y => wrap (x * y))
  | bvudiv_ => Binary w w word_udiv
  | bvurem_ => Binary w w word_urem
  | bvsdiv_ => Binary w w word_sdiv
  | bvsrem_ => Binary w w word_srem
  | bvsmod_ => Binary w w word_smod
  | bvshl_ => Binary w w (fun x y => wrap (x * 2 ^ y))
  | bvlshr_ => Binary w w (fun x y => x / 2 ^ y)
  | bvashr_ => Binary w w word_ashr
  | bvslt_ => Relation (fun x y => signed x < signed y)
  | bvsle_ => Relation (fun x y => signed x <= signed y)
  | bvnego_ => Property (fun x => overflows (- signed x))
  | bvuaddo_ => Relation (fun x y => 2 ^ w <= x + y)
  | bvsaddo_ => Relation (fun x y => overflows (signed x + signed y))
  | bvusubo_ => Relation (fun x y => x < y)
  | bvssubo_ => Relation (fun x y => overflows (signed x - signed y))
  | bvumulo_ => Relation (fun x y => 2 ^ w <= x * y)
  | bvsmulo_ => Relation (fun x y => overflows (signed x * signed y))
  | bvsdivo_ => Relation (fun x y => signed x = - 2 ^ (w - 1) /\ signed y = -1)
  end.

End Width.
