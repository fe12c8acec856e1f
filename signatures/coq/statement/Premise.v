(* The premises of rules. *)
Require Import Syntax.

Inductive premise : Type :=
| Judgment (claim : judgment)
| Supposing (supposed : judgment) (rest : premise)
| For_every {datatype : Set} (rest : datatype -> premise).

(* A relation between premises and a conclusion. *)
Definition relation := list premise -> judgment -> Prop.
