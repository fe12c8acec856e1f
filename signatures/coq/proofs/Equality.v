(* The rules of euf.plf. *)
Require Import Judgments euf_plf.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

#[export] Instance refl_sound : sound rule'refl.
Proof. open_claim. congruence. Qed.

#[export] Instance sym_sound : sound rule'sym.
Proof. open_claim. congruence. Qed.

#[export] Instance trans_sound : sound rule'trans.
Proof. open_claim. congruence. Qed.

#[export] Instance cong_sound : sound rule'cong.
Proof. open_claim. congruence. Qed.

#[export] Instance contra_sound : sound rule'contra.
Proof. open_rule. tauto. Qed.

#[export] Instance as_true_sound : sound rule'as_true.
Proof. open_claim. apply equals_true. Qed.

#[export] Instance as_false_sound : sound rule'as_false.
Proof. open_claim. now apply equals_false, typed_value. Qed.

#[export] Instance two_values_sound : sound rule'two_values.
Proof. open_claim. apply true_is_not_false. Qed.

End Rules.
