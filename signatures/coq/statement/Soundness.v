(* The theorem: promise 1 of docs/trust.md, for all that the rules derive. *)
Require Import Semantics Tree Premise Rules Derivation.
Require AllRules Certificates StandardModel.

Definition certifies (shape : tree) (formula : nat -> term_) (v : vector_) : Prop :=
  exists color, colors_describe shape color /\
    let derives goal := derivable (assumptions shape formula color) (Judgment goal) in
    derives (interpolants_ v) \/ exists f, v = each_ f /\ derives (interpolant_ f).

Theorem soundness :
  (forall shape formula v, certifies shape formula v -> forall M : model, implications_hold shape formula v) /\
  (* So each side condition does start without marks, as the rules take it to. *)
  no_rule_leaves_a_mark /\
  inhabited model.
Proof.
  split; [| exact (conj AllRules.marks_are_cleared StandardModel.models_exist)].
  intros shape formula v (color & described & [derivation | (f & -> & derivation)]) M;
    now apply (Certificates.certificate_is_sound _ _ _ _ _ described derivation).
Qed.

(* scripts/prove compares these with axioms.txt. *)
Redirect "assumptions" Print Assumptions soundness.
