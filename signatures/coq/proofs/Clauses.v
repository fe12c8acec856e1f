(* The programs and rules of clauses.plf. *)
Require Export Judgments Connectives clauses_plf.

Notation side_of c := (side_at (close'color c)).
Notation true_at v e := (satisfied (formula_at (close'vector v) e)).

Definition spanning (s r : side) : side :=
  match s, r with Inside, Inside => Inside | Outside, Outside => Outside | _, _ => Both end.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

#[export] Instance first_color_spec : forall fuel c, ensures (first_color fuel c) (fun r =>
  forall e, in_first_half e = true -> side_of r (narrow e) = side_of c e).
Proof. execute; cbn; intros e half; now rewrite ?half. Qed.

#[export] Instance second_color_spec : forall fuel c, ensures (second_color fuel c) (fun r =>
  forall e, in_first_half e = false -> side_of r (narrow e) = side_of c e).
Proof. execute; cbn; intros e half; now rewrite ?half. Qed.

#[export] Instance first_half_spec : forall fuel v, ensures (first_half fuel v) (fun r =>
  forall e, in_first_half e = true -> formula_at (close'vector r) (narrow e) = formula_at (close'vector v) e).
Proof. execute; cbn; intros e half; now rewrite ?half. Qed.

#[export] Instance second_half_spec : forall fuel v, ensures (second_half fuel v) (fun r =>
  forall e, in_first_half e = false -> formula_at (close'vector r) (narrow e) = formula_at (close'vector v) e).
Proof. execute; cbn; intros e half; now rewrite ?half. Qed.

#[export] Instance both_halves_spec : forall fuel v w, ensures (both_halves fuel v w) (fun r =>
  forall e, formula_at (close'vector r) e = formula_at (close'vector (cuts' v w)) e).
Proof. execute; cbn; intro e; now destruct (in_first_half e). Qed.

End Rules.

(* Reduces a claim about the cut e to what is known of the half that holds it. *)
Ltac by_halves e :=
  repeat match goal with H : forall _, formula_at _ _ = _ |- _ => rewrite H; clear H end;
  cbn in *;
  repeat match goal with H : forall _, in_first_half _ = _ -> _ |- _ => specialize (H e) end;
  repeat match goal with H : forall _ : position, _ |- _ => specialize (H (narrow e)) end;
  destruct (in_first_half e);
  repeat match goal with
  | H : ?b = ?b -> _ |- _ => specialize (H eq_refl); try rewrite H in *; clear H
  | H : _ = _ :> bool -> _ |- _ => clear H
  end.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

#[local] Instance join_spec : forall fuel c d,
  ensures (join fuel c d) (fun r => forall e, side_of r e = spanning (side_of c e) (side_of d e)).
Proof.
  execute_recursive; intro e;
    repeat match goal with H : halves' _ _ = halves' _ _ |- _ => injection H as -> -> end.
  1-5: cbn; now destruct (side_at _ _) || idtac.
  all: by_halves e; trivial.
Qed.

Definition with_literal (part place : side) (literal before : Prop) : Prop :=
  match part, place with
  | Inside, Outside => literal \/ before
  | Outside, Inside => ~ literal /\ before
  | _, _ => before
  end.

#[local] Instance without_literals_spec : forall fuel part, ensures (without_literals fuel part) (fun r =>
  forall e, side_of part e <> Both /\ (true_at r e <-> side_of part e = Outside)).
Proof. execute_recursive; intro e; by_halves e; easy. Qed.

#[local] Instance add_literal_spec : forall fuel part place literal v,
  ensures (add_literal fuel part place literal v) (fun r =>
  forall e, true_at r e <-> with_literal (side_of part e) (side_of place e) (true_of literal) (true_at v e)).
Proof.
  execute_recursive; intro e; try congruence;
    solve [cbn; now destruct (side_at _ _) | cbn; tauto | by_halves e; trivial].
Qed.

(* The literals of c whose home is on this side of the cut are false. *)
Definition false_on (s : side) (e : position) :=
  every_literal (fun sign _ m => side_at (place_of m) e = s -> literal_false sign m).

#[local] Instance add_literals_spec : forall fuel part c v, ensures (add_literals fuel part c v) (fun r => forall e,
  (side_of part e = Inside -> ~ true_at r e <-> ~ true_at v e /\ false_on Outside e (close'clause c)) /\
  (side_of part e = Outside -> true_at r e <-> true_at v e /\ false_on Inside e (close'clause c))).
Proof.
  execute_recursive; intro e; [tauto || (cbn; tauto) | ..];
    repeat match goal with H : forall _ : position, _ |- _ => specialize (H e) end; absorb_all;
    (split; intro where_part; rewrite where_part in *; unfold false_on in *; cbn in * );
    match goal with H : ?s = ?s -> _ |- _ => rewrite (H eq_refl) end;
    repeat match goal with H : _ = _ -> _ |- _ => clear H end;
    match goal with H : context [match ?place with _ => _ end] |- _ => destruct place end;
    generalize (NNPP (true_of f)); intuition discriminate.
Qed.

Lemma every_literal_forall {A} (p : A -> bool -> variable_ -> meaning_ -> Prop) c :
  (forall x, every_literal (p x) c) -> every_literal (fun sign v m => forall x, p x sign v m) c.
Proof. induction c; cbn; firstorder. Qed.

Lemma every_literal_and (p q : bool -> variable_ -> meaning_ -> Prop) c :
  every_literal p c -> every_literal q c -> every_literal (fun sign v m => p sign v m /\ q sign v m) c.
Proof. induction c; cbn; tauto. Qed.

(* A literal is at home here or beyond one of the cuts, where the formula makes it false. *)
Lemma local_clause part c v : connected part -> (includes part -> ~ falsified c) ->
  (forall e, side_at part e <> Both) ->
  (forall e, side_at part e = Inside -> ~ satisfied (formula_at v e) <-> false_on Outside e c) ->
  (forall e, side_at part e = Outside -> satisfied (formula_at v e) <-> false_on Inside e c) ->
  falsified_at_home c -> interpolates v.
Proof.
  intros is_connected implied one_part inside outside at_home all_against.
  assert (false_beyond : every_literal (fun sign _ m =>
            includes (place_of m) \/ (exists e, adjacent e /\ near part e /\ away (place_of m) e) ->
              literal_false sign m) c).
  { assert (each_cut : forall e, every_literal
              (fun sign _ m => adjacent e -> near part e -> away (place_of m) e -> literal_false sign m) c).
    { intro e. destruct (classic (adjacent e /\ near part e)) as [[next is_near] | other].
      - specialize (all_against e next). unfold against, near, away in *.
        destruct (is_below e); [apply outside in all_against | apply inside in all_against]; trivial;
          revert all_against; apply every_literal_weaker; tauto.
      - revert at_home. apply every_literal_weaker. tauto. }
    generalize (every_literal_and _ _ c at_home (every_literal_forall _ c each_cut)). apply every_literal_weaker.
    intros sign x m [home beyond] [? | (e & ? & ? & ?)]; eauto. }
  assert (somewhere : forall place, includes place \/ exists e, adjacent e /\ away place e).
  { intro place. apply NNPP. intro neither. apply neither. left. intros e ? ?. eauto. }
  destruct (somewhere part) as [is_here | (e & next & is_away)].
  - apply (implied is_here). revert false_beyond. apply every_literal_weaker. intros sign x m is_false. apply is_false.
    destruct (somewhere (place_of m)) as [| (e & next & ?)]; [now left | right]. exists e. repeat split; trivial.
    specialize (is_here e next). specialize (one_part e). unfold near, away in *.
    destruct (is_below e), (side_at part e); congruence.
  - assert (all_false : false_on (if is_below e then Outside else Inside) e c).
    { revert false_beyond. apply every_literal_weaker. intros sign x m is_false is_near. apply is_false.
      destruct (somewhere (place_of m)) as [| (other & ? & far)]; [now left | right]. exists other.
      repeat split; trivial.
      apply (is_connected e); trivial. intros ->. unfold away in far. destruct (is_below e); congruence. }
    specialize (all_against e next). specialize (inside e). specialize (outside e). unfold against, away in *.
    destruct (is_below e); tauto.
Qed.

#[export] Instance annotate_spec : forall fuel part c, ensures (annotate fuel part c) (fun r => exists v,
  r = annotated' c v /\
  (connected (close'color part) -> (includes (close'color part) -> ~ falsified (close'clause c)) ->
   falsified_at_home (close'clause c) -> interpolates (close'vector v))).
Proof.
  execute. eexists. split; [reflexivity|]. intros is_connected implied.
  apply (local_clause _ _ _ is_connected implied); intro e;
    destruct (known e) as [one_part start], (known0 e) as [inside outside];
    trivial; intro where_part; [rewrite inside | rewrite outside]; trivial; rewrite start, where_part;
    intuition discriminate.
Qed.

#[export] Instance home_join_sound : sound rule'home_join.
Proof.
  open_rule. intros first second. split; [|easy]. intros cut other next other_next is_away differs.
  specialize (first cut other next other_next). specialize (second cut other next other_next).
  unfold away, near in *. rewrite known in *.
  rewrite first, second; trivial; [now destruct (is_below other) | |];
    now destruct (is_below cut), (side_of c cut), (side_of d cut).
Qed.

#[export] Instance declare_atom_sound : sound rule'declare_atom.
Proof.
  open_claim. intros _ body. apply (body (means_ f c :: nil) (declared'variable (length atoms))); trivial.
  split; trivial. now rewrite nth_error_app2, Nat.sub_diag.
Qed.

Lemma declared_connected atoms v m : declared atoms v m -> connected (place_of m).
Proof. destruct v. now intros []. Qed.

#[export] Instance home_of_sound : sound rule'home_of.
Proof. open_rule. tauto. Qed.

#[export] Instance end_sound : sound rule'end.
Proof. open_rule. tauto. Qed.

#[export] Instance with_sound : sound rule'with.
Proof. open_rule. tauto. Qed.

#[export] Instance with_not_sound : sound rule'with_not.
Proof. open_rule. tauto. Qed.

#[export] Instance local_sound : sound rule'local.
Proof. open_rule. tauto. Qed.

#[export] Instance refuted_sound : sound rule'refuted.
Proof. open_rule. tauto. Qed.

#[export] Instance interpolated_sound : sound rule'interpolated.
Proof. open_rule. tauto. Qed.

#[export] Instance suppose_sound : sound rule'suppose.
Proof. open_rule. unfold falsified. tauto. Qed.

#[export] Instance suppose_not_sound : sound rule'suppose_not.
Proof. open_rule. unfold falsified. tauto. Qed.

#[export] Instance assume_sound : sound rule'assume.
Proof. open_rule. pose proof (declared_connected atoms v (means_ f place)). unfold falsified_at_home. tauto. Qed.

#[export] Instance assume_not_sound : sound rule'assume_not.
Proof. open_rule. pose proof (declared_connected atoms v (means_ f place)). unfold falsified_at_home. tauto. Qed.

#[export] Instance share_sound : sound rule'share.
Proof. open_claim. intros _ everywhere _. apply everywhere. intros e _. unfold away. now destruct (is_below e). Qed.

End Rules.
