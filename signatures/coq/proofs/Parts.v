(* The rules of parts.plf. *)
Require Import Judgments parts_plf.

Section Rules.
Context {M : model} {here : site}.

#[export] Instance one_cut_sound : sound rule'one_cut.
Proof. open_rule. tauto. Qed.

#[export] Instance every_cut_sound : sound rule'every_cut.
Proof. open_rule. tauto. Qed.

#[export] Instance and_left_sound : sound rule'and_left.
Proof. open_rule. tauto. Qed.

#[export] Instance and_right_sound : sound rule'and_right.
Proof. open_rule. tauto. Qed.

#[export] Instance nor_left_sound : sound rule'nor_left.
Proof. open_rule. tauto. Qed.

#[export] Instance nor_right_sound : sound rule'nor_right.
Proof. open_rule. tauto. Qed.

#[export] Instance antecedent_sound : sound rule'antecedent.
Proof. open_rule. tauto. Qed.

#[export] Instance consequent_sound : sound rule'consequent.
Proof. open_rule. tauto. Qed.

#[export] Instance not_not_sound : sound rule'not_not.
Proof. open_rule. tauto. Qed.

End Rules.
