(* The operators of side-condition code, as docs/lfsc.md describes them. Code computes an option. *)
Require Import ZArith ClassicalDescription.

(* An LF variable, or one applied to arguments. They are numbered in the order of their making. *)
Definition unknown := nat.

Inductive mpz := numeral (value : Z) | unknown_number (which : unknown).

Notation give := Some (only parsing).
Notation fail := None (only parsing).

Definition bind {A B} (first : option A) (rest : A -> option B) : option B :=
  match first with Some value => rest value | None => fail end.

(* `case` is the code of the case that fits, if one does. *)
Definition or_default {A} (case : option (option A)) (default : option A) : option A :=
  match case with Some code => code | None => default end.

Definition ifequal {A B} (x y : A) (yes no : option B) : option B :=
  if excluded_middle_informative (x = y) then yes else no.

Definition compare {A} (x y : unknown) (yes no : option A) : option A := if x <? y then yes else no.

(* Arithmetic fails on an unknown. *)
Definition with_numeral {A} (x : mpz) (rest : Z -> option A) : option A :=
  match x with numeral value => rest value | unknown_number _ => fail end.

Local Open Scope Z_scope.

Definition mp_neg x := with_numeral x (fun m => give (numeral (- m))).
Definition mp_add x y := with_numeral x (fun m => with_numeral y (fun n => give (numeral (m + n)))).
Definition mp_mul x y := with_numeral x (fun m => with_numeral y (fun n => give (numeral (m * n)))).
(* Coq's quotient rounds down too. *)
Definition mp_div x y :=
  with_numeral x (fun m => with_numeral y (fun n => if n =? 0 then fail else give (numeral (m / n)))).
Definition mp_ifneg {A} x (yes no : option A) := with_numeral x (fun m => if m <? 0 then yes else no).
Definition mp_ifzero {A} x (yes no : option A) := with_numeral x (fun m => if m =? 0 then yes else no).

(* Code that uses marks takes them as an argument, and returns them beside its value. *)
Definition marks := nat -> unknown -> bool.
Definition no_marks : marks := fun _ _ => false.

Definition toggle (before : marks) (mark : nat) (x : unknown) : marks :=
  fun other y => if ((other =? mark) && (y =? x))%nat%bool then negb (before other y) else before other y.

Definition markvar (now : marks) mark x := give (x, toggle now mark x).
Definition ifmarked {A} (now : marks) mark x (yes no : option A) := if now mark x then yes else no.

Definition bind_marks {A B} (first : option (A * marks)) (rest : A -> marks -> option B) : option B :=
  bind first (fun '(value, now) => rest value now).
Definition keep_marks {A} (code : option A) (now : marks) := bind code (fun value => give (value, now)).
Definition drop_marks {A} (code : option (A * marks)) := bind_marks code (fun value _ => give value).

Definition leaves_no_mark {A} (code : option (A * marks)) : Prop :=
  forall value after, code = give (value, after) -> after = no_marks.
