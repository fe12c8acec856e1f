(* The programs and rules of resolution.plf. *)
Require Export Clauses.
Require Import Marks.
Require Export resolution_plf.

Definition resolvent (pivot_side : side) (pivot positive negative : Prop) : Prop :=
  match pivot_side with
  | Inside => positive \/ negative
  | Outside => positive /\ negative
  | Both => (pivot \/ positive) /\ (~ pivot \/ negative)
  end.

Section Rules.
Context {M : model} {here : site} {sigma : instantiation}.

#[local] Instance join_vectors_spec : forall fuel neutral absorbing v w,
  ensures (join_vectors fuel neutral absorbing v w) (fun r => forall e,
    (neutral = true' /\ absorbing = false' -> true_at r e <-> true_at v e /\ true_at w e) /\
    (neutral = false' /\ absorbing = true' -> true_at r e <-> true_at v e \/ true_at w e)).
Proof.
  execute_recursive; intro e; try (injection test as <- <-); by_halves e; trivial;
    split; intros [? ?]; subst; cbn; try congruence; tauto.
Qed.

Definition combines (place : color_) (f : term_) (positive negative result : vector_) := forall e,
  satisfied (formula_at result e) <->
  resolvent (side_at place e) (satisfied f) (satisfied (formula_at positive e)) (satisfied (formula_at negative e)).

#[local] Instance combine_spec : forall fuel place f positive negative,
  ensures (combine fuel place f positive negative) (fun r =>
  combines (close'color place) (close'term f) (close'vector positive) (close'vector negative) (close'vector r)).
Proof.
  unfold combines. execute_recursive; intro e.
  1: destruct (side_at _ _); cbn; tauto.
  1,2: now apply known.
  all: by_halves e; trivial; tauto.
Qed.

Lemma combined_interpolates place f positive negative result : connected place ->
  combines place f positive negative result ->
  ((includes place -> ~ satisfied f) -> interpolates positive) ->
  ((includes place -> satisfied f) -> interpolates negative) ->
  interpolates result.
Proof.
  intros is_connected combined from_positive from_negative all_against.
  assert (by_side : forall e, adjacent e ->
            (near place e -> against positive e /\ against negative e) /\ (against positive e \/ against negative e) /\
            (~ away place e -> (~ satisfied f -> against positive e) /\ (satisfied f -> against negative e))).
  { intros e next%all_against. specialize (combined e). unfold against, near, away in *.
    pose proof (classic (satisfied f)). pose proof (classic (satisfied (formula_at positive e))).
    destruct (is_below e), (side_at place e); cbn in combined; (split; [try discriminate | split]); tauto. }
  destruct (classic (exists e, adjacent e /\ away place e)) as [(e & next & is_away) | nowhere].
  - assert (elsewhere : ~ includes place) by (intro all; now apply (all e)).
    destruct (by_side e next) as (_ & [one | one] & _); [apply from_positive | apply from_negative]; try tauto;
      intros other other_next; (destruct (classic (other = e)) as [-> |]; [easy|]);
      apply (proj1 (by_side other other_next)), (is_connected e); trivial.
  - destruct (classic (satisfied f)); [apply from_negative | apply from_positive]; trivial;
      intros e next; apply (proj2 (proj2 (by_side e next))); eauto.
Qed.

Lemma every_open_literal (property : bool -> variable_ -> meaning_ -> Prop) c : has_known_end c ->
  (forall mark x m, has_literal c mark x m -> property (mark =? 1) (close'variable x) (close'meaning m)) ->
  every_literal property (close'clause c).
Proof.
  induction c; cbn; try easy; intros known_end all; (split; [|auto]); [apply (all 1) | apply (all 2)]; auto.
Qed.

Lemma open_literal {property : bool -> variable_ -> meaning_ -> Prop} {c mark x m} :
  every_literal property (close'clause c) -> has_literal c mark x m ->
  property (mark =? 1) (close'variable x) (close'meaning m).
Proof. induction c; cbn; try easy; intros [] [(-> & -> & ->) |]; auto. Qed.

Lemma declared_once {atoms v m other} : declared atoms v m -> declared atoms v other -> m = other.
Proof. destruct v. cbn. intuition congruence. Qed.

(* A chain keeps any invariant that one step keeps: "if these literals are refuted, this vector is good". *)
Section Chain.
Variable atoms : table.
Variable refuted : bool -> meaning_ -> Prop.
Variable good : vector_ -> Prop.

Definition keeps_invariant := forall place f positive negative result,
  connected place -> combines place f positive negative result ->
  (refuted true (means_ f place) -> good positive) -> (refuted false (means_ f place) -> good negative) -> good result.
Hypothesis one_step : keeps_invariant.

Definition invariant c v := every_literal (fun sign _ m => refuted sign m) c -> good v.

Let refutes (mark : nat) (x : unknown) := forall m, declared atoms (close'variable x) m -> refuted (mark =? 1) m.
Let marked_refuted (now : marks) := forall mark x, now mark x = true -> refutes mark x.
Let only_declared (c : clause') :=
  forall mark x m, has_literal c mark x m -> declared atoms (close'variable x) (close'meaning m).

Lemma clause_refuted c : has_known_end c -> all_declared atoms (close'clause c) ->
  (forall mark x, occurs c mark x -> refutes mark x) -> every_literal (fun sign _ m => refuted sign m) (close'clause c).
Proof.
  intros known_end are_declared all. apply every_open_literal; trivial. intros mark x m member.
  apply (all mark x); [now exists m | exact (open_literal are_declared member)].
Qed.

Lemma gathered_declared c seen all :
  (forall mark x m, has_literal all mark x m -> has_literal c mark x m \/ has_literal seen mark x m) ->
  all_declared atoms (close'clause c) -> only_declared seen -> only_declared all.
Proof.
  intros from are_declared earlier mark x m [member | member]%from; [exact (open_literal are_declared member) | eauto].
Qed.

Lemma with_pivot_refuted {pivot_mark v m now} {marked : nat -> unknown -> Prop} : declared atoms (close'variable v) m ->
  (forall mark x, marked mark x -> (mark = pivot_mark /\ x = v) \/ now mark x = true) ->
  marked_refuted now -> refuted (pivot_mark =? 1) m -> forall mark x, marked mark x -> refutes mark x.
Proof.
  intros is_declared cases rest pivot mark x [[-> ->] |]%cases; [|auto].
  intros other also. now rewrite (declared_once also is_declared).
Qed.

#[local] Instance resolve_with_spec : forall fuel list seen so_far before,
  ensures (resolve_with fuel list seen so_far before) (fun '(r, _) => exists c v, r = annotated' c v /\
    (every_premise (fun c _ => all_declared atoms c) (close'premises list) -> only_declared seen ->
      all_seen before seen ->
     all_declared atoms (close'clause c) /\
     (every_premise invariant (close'premises list) -> (marked_refuted before -> good (close'vector so_far)) ->
      invariant (close'clause c) (close'vector v)))).
Proof.
  execute_recursive; do 2 eexists; (split; [reflexivity|]);
    cbn [close'premises close'annotated_clause every_premise] in *.
  4: tauto.
  1: { intros _ are_declared covered.
       assert (result_declared : forall mark x m, has_literal result mark x m ->
         declared atoms (close'variable x) (close'meaning m))
         by (intros mark x m [[] |]%known; eauto).
       split; [apply every_open_literal; [now apply known0 | exact result_declared]|].
       intros _ so_far_good all_refuted. apply so_far_good. intros mark x marked m is_declared.
       destruct (known1 mark x) as [_ [own member]]; [auto|].
       rewrite (declared_once is_declared (result_declared _ _ _ member)). exact (open_literal all_refuted member). }
  all: intros [c_declared later_declared] seen_declared covered; absorb known;
    match goal with
    | H : forall _ _, _ /\ _ |- _ => destruct (pivot_step H) as (still_covered & in_premise & in_resolvent); trivial
    end;
    match goal with H : has_literal _ _ _ _ |- _ => pose proof (open_literal c_declared H) as pivot_declared end;
    match goal with H : every_premise _ _ -> _ |- _ => destruct H as [result_declared result_good] end;
      eauto using gathered_declared;
    (split; [easy|]); intros [c_good later_good] so_far_good; apply result_good; trivial; intro rest_refuted;
    (eapply one_step; [exact (declared_connected _ _ _ pivot_declared) | eassumption | |]); intro pivot_refuted;
    first [apply c_good, clause_refuted; trivial;
      exact (with_pivot_refuted pivot_declared in_premise rest_refuted pivot_refuted)
          | apply so_far_good; exact (with_pivot_refuted pivot_declared in_resolvent rest_refuted pivot_refuted)].
Qed.

Lemma resolve_all_spec : forall fuel list,
  ensures (resolve_all fuel list no_marks) (fun '(r, _) => exists c v, r = annotated' c v /\
    (every_premise (fun c _ => all_declared atoms c) (close'premises list) ->
     all_declared atoms (close'clause c) /\
     (every_premise invariant (close'premises list) -> invariant (close'clause c) (close'vector v)))).
Proof.
  execute. do 2 eexists. split; [reflexivity|]. cbn. intros [c_declared later_declared].
  destruct known2 as [result_declared result_good]; trivial.
  - now apply (gathered_declared _ _ _ known).
  - intros mark x. specialize (known1 mark x). intuition discriminate.
  - split; trivial. intros [c_good later_good]. apply result_good; trivial. intro marked.
    apply c_good, clause_refuted; trivial. intros mark x ?. apply marked, known1. now right.
Qed.

End Chain.

#[export] Instance tidy_spec : forall fuel v,
  ensures (tidy fuel v) (fun r => forall e, formula_at (close'vector r) e = formula_at (close'vector v) e).
Proof. execute_recursive; intro e; trivial. rewrite known1. cbn. now rewrite known, known0. Qed.

Lemma interpolates_alike v w :
  (forall e, satisfied (formula_at v e) <-> satisfied (formula_at w e)) -> interpolates v -> interpolates w.
Proof.
  intros alike holds all_against. apply holds. intros e next%all_against. unfold against in *.
  destruct (is_below e); now rewrite alike.
Qed.

#[export] Instance resolve_sound : sound rule'resolve.
Proof.
  intros fuel list d runs atoms. revert runs. apply ensures_result.
  pose proof (resolve_all_spec atoms (fun sign m => includes (place_of m) -> literal_false sign m) interpolates
                combined_interpolates).
  run. intros <-. exact known.
Qed.

#[export] Instance conclude_sound : sound rule'conclude.
Proof. open_claim. intro derived. apply (interpolates_alike (close'vector v)); auto. intro e. now rewrite known. Qed.

#[export] Instance by_sound : sound rule'by.
Proof. open_rule. destruct d. tauto. Qed.

#[export] Instance by_four_sound : sound rule'by_four.
Proof. open_rule. destruct d1, d2, d3, d4. tauto. Qed.

#[export] Instance done_sound : sound rule'done.
Proof. open_rule. tauto. Qed.

#[export] Instance lemma_sound : sound rule'lemma.
Proof. open_rule. tauto. Qed.

End Rules.
