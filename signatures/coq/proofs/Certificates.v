(* From the soundness of the rules to that of a certificate. *)
Require Import Judgments Derivation Derivations Sites AllRules.

Lemma certificate_is_sound {M : model} shape formula color v goal :
  colors_describe shape color -> derivable (assumptions shape formula color) (Judgment goal) ->
  (forall here : site, claims goal -> interpolates v) -> implications_hold shape formula v.
Proof.
  intros described derivation means part is_part knows. apply interpolates_here; [easy|]. apply means.
  apply (derivations_are_sound (here := site_of shape part) every_rule_is_sound _ _ derivation nil);
    apply Forall_map, Forall_forall; intros other range%in_seq.
  - apply color_is_connected; trivial; lia.
  - intros ->%color_includes_only_its_part; trivial; lia.
Qed.
