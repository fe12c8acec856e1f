(* Derivations by the rules of the signatures. *)
Require Import List Premise Rules.

(* The least relation that holds of the instances of every rule. *)
Definition is_rule_instance : relation :=
  fun premises conclusion => forall follows, all_rules follows -> follows premises conclusion.

Inductive derivable (context : list judgment) : premise -> Prop :=
| by_assumption claim :
    In claim context -> derivable context (Judgment claim)
| by_rule premises conclusion :
    is_rule_instance premises conclusion -> (forall one, In one premises -> derivable context one) ->
    derivable context (Judgment conclusion)
| by_supposing supposed rest :
    derivable (supposed :: context) rest -> derivable context (Supposing supposed rest)
| by_abstraction (datatype : Set) (rest : datatype -> premise) :
    (forall x, derivable context (rest x)) -> derivable context (For_every rest).
