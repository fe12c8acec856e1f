(* Evaluates translated code on given arguments. Coq cannot do so by itself, since `ifequal` is classical. *)
Require Import Code.

Lemma bind_evaluates {A B} (first middle : option A) (rest : A -> option B) result :
  first = middle -> match middle with Some value => rest value | None => None end = result -> bind first rest = result.
Proof. now intros ->. Qed.

Lemma ifequal_same {A B} (x : A) (yes no result : option B) : yes = result -> ifequal x x yes no = result.
Proof. unfold ifequal. now destruct (ClassicalDescription.excluded_middle_informative _). Qed.

Lemma ifequal_different {A B} (x y : A) (yes no result : option B) : x <> y -> no = result ->
  ifequal x y yes no = result.
Proof. unfold ifequal. now destruct (ClassicalDescription.excluded_middle_informative _). Qed.

#[global] Opaque bind ifequal.

(* The fuel must be `spare + n` for a variable `spare`. On a plain numeral, Coq would unfold every branch. *)
Ltac evaluate_code :=
  lazymatch goal with |- ?code = ?result =>
    let next := eval hnf in code in
    change_no_check (next = result);
    lazymatch next with
    | bind ?first ?rest => refine (bind_evaluates first _ rest result _ _); evaluate_code
    | ifequal ?x ?y ?yes ?no =>
        let x := eval cbv in x in
        let y := eval cbv in y in
        tryif constr_eq x y then refine (ifequal_same x yes no result _)
        else (refine (ifequal_different x y yes no result _ _); [discriminate|]);
        evaluate_code
    | Some _ => let value := eval cbv in next in exact (eq_refl value)
    | None => reflexivity
    | context [?spare + S ?n] => rewrite <- (plus_n_Sm spare n); evaluate_code
    end
  end.
