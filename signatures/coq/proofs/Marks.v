(* How resolution.plf keeps the running resolvent in marks. These facts are about open terms, in which two
   variables may yet be instantiated alike. *)
Require Export Values resolution_plf.

(* The clause has the literal to which this mark of x belongs. *)
Fixpoint has_literal (c : clause') (mark : nat) (x : unknown) (m : meaning') : Prop :=
  match c with
  | pos' v own rest => (mark = 1 /\ x = v /\ m = own) \/ has_literal rest mark x m
  | neg' v own rest => (mark = 2 /\ x = v /\ m = own) \/ has_literal rest mark x m
  | _ => False
  end.

Definition occurs c mark x := exists m, has_literal c mark x m.

Fixpoint has_known_end (c : clause') : Prop :=
  match c with pos' _ _ rest | neg' _ _ rest => has_known_end rest | empty' => True | _ => False end.

Lemma occurs_pos v m rest mark x : occurs (pos' v m rest) mark x <-> (mark = 1 /\ x = v) \/ occurs rest mark x.
Proof. unfold occurs. cbn. split; [intros [? []] | intros [| []]]; intuition eauto. Qed.

Lemma occurs_neg v m rest mark x : occurs (neg' v m rest) mark x <-> (mark = 2 /\ x = v) \/ occurs rest mark x.
Proof. unfold occurs. cbn. split; [intros [? []] | intros [| []]]; intuition eauto. Qed.

Lemma occurs_empty mark x : occurs empty' mark x <-> False.
Proof. unfold occurs. cbn. firstorder. Qed.

Lemma toggle_same now mark x : toggle now mark x mark x = negb (now mark x).
Proof. unfold toggle. now rewrite !Nat.eqb_refl. Qed.

Lemma toggle_other now mark x other y : ~ (other = mark /\ y = x) -> toggle now mark x other y = now other y.
Proof. unfold toggle. destruct (Nat.eqb_spec other mark), (Nat.eqb_spec y x); tauto. Qed.

Ltac by_literal mark x its_mark v :=
  destruct (classic (mark = its_mark /\ x = v)) as [[-> ->] | ?];
  rewrite ?occurs_pos, ?occurs_neg in *; rewrite ?toggle_same in *; rewrite ?toggle_other in * by (assumption || lia).

#[export] Instance gather_spec : forall fuel c seen before, ensures (gather fuel c seen before) (fun '(all, after) =>
  has_known_end c /\
  (forall mark x, (after mark x = true <-> before mark x = true \/ occurs c mark x) /\
                  (occurs seen mark x \/ (occurs c mark x /\ before mark x = false) -> occurs all mark x)) /\
  (forall mark x m, has_literal all mark x m -> has_literal c mark x m \/ has_literal seen mark x m)).
Proof.
  execute_recursive;
    (split; [easy | split; [intros mark x | intros mark x own; cbn in *; try (intros ?%known; cbn in * ); tauto]]).
  1: rewrite occurs_empty; tauto.
  all: specialize (known1 mark x); clear known;
    match type of test with _ ?its_mark _ = _ => by_literal mark x its_mark v end;
    rewrite ?test in *; cbn in *; intuition congruence.
Qed.

#[export] Instance collect_spec : forall fuel seen c before, ensures (collect fuel seen c before) (fun '(all, after) =>
  (has_known_end c -> has_known_end all) /\
  (forall mark x, (after mark x = true -> before mark x = true /\ ~ occurs seen mark x) /\
                  (occurs c mark x \/ (occurs seen mark x /\ before mark x = true) -> occurs all mark x)) /\
  (forall mark x m, has_literal all mark x m -> has_literal c mark x m \/ has_literal seen mark x m)).
Proof.
  execute_recursive;
    (split; [easy | split; [intros mark x | intros mark x own; cbn in *; try (intros ?%known; cbn in * ); tauto]]).
  1: rewrite occurs_empty; tauto.
  all: specialize (known1 mark x); clear known;
    match type of test with _ ?its_mark _ = _ => by_literal mark x its_mark v end;
    rewrite ?test in *; cbn in *; intuition congruence.
Qed.

#[export] Instance find_pivot_spec : forall fuel c now, ensures (find_pivot fuel c now) (fun '(from, after) =>
  after = now /\
  match from with
  | pos' v m _ => now 2 v = true /\ has_literal c 1 v m
  | neg' v m _ => now 1 v = true /\ has_literal c 2 v m
  | _ => True
  end).
Proof. execute_recursive; cbn; try tauto; destruct result; tauto. Qed.

Definition all_seen (now : marks) (seen : clause') := forall mark x, now mark x = true -> occurs seen mark x.

(* One step of a chain. The premise c has the pivot under the mark `own`, and the resolvent so far under `other`. *)
Lemma pivot_step {own other v c seen all} {before after : marks} :
  (forall mark x, (after mark x = true <-> toggle (toggle before other v) own v mark x = true \/ occurs c mark x) /\
     (occurs seen mark x \/ (occurs c mark x /\ toggle (toggle before other v) own v mark x = false) ->
       occurs all mark x)) ->
  before own v = false -> before other v = true ->
  (all_seen before seen -> all_seen (toggle after own v) all) /\
  (forall mark x, occurs c mark x -> (mark = own /\ x = v) \/ toggle after own v mark x = true) /\
  (forall mark x, before mark x = true -> (mark = other /\ x = v) \/ toggle after own v mark x = true).
Proof.
  intros gathered own_clear other_set. assert (own <> other) by congruence.
  split; [intros covered mark x; specialize (covered mark x) | split; intros mark x]; specialize (gathered mark x);
    (by_literal mark x own v; [| by_literal mark x other v]); rewrite ?own_clear, ?other_set in *;
    try destruct (before mark x); try destruct (after own v); cbn in *; intuition congruence.
Qed.

Lemma marks_cleared (after : marks) : (forall mark x, after mark x <> true) -> after = no_marks.
Proof. intro clear. extensionality mark. extensionality x. now apply Bool.not_true_is_false. Qed.

Section Clearing.

#[local] Instance combine_runs fuel place f positive negative :
  ensures (combine fuel place f positive negative) (fun _ => True).
Proof. easy. Qed.

#[local] Instance resolve_with_clears : forall fuel list seen so_far before,
  ensures (resolve_with fuel list seen so_far before) (fun '(_, after) => all_seen before seen -> after = no_marks).
Proof.
  execute_recursive; trivial.
  2,3: match goal with H : forall _ _, _ /\ _ |- _ => destruct (pivot_step H); tauto end.
  intro covered. apply marks_cleared. intros mark x [?%covered ?]%known1. tauto.
Qed.

#[export] Instance resolve_all_clears : forall fuel list,
  ensures (resolve_all fuel list no_marks) (fun '(_, after) => after = no_marks).
Proof. execute. apply known2. intros mark x. specialize (known1 mark x). intuition discriminate. Qed.

End Clearing.

Lemma clears_marks {A} (code : option (A * marks)) :
  ensures code (fun '(_, after) => after = no_marks) -> leaves_no_mark code.
Proof. intros clears value after. apply clears. Qed.

Lemma resolve_unmarks : unmarks'resolve.
Proof. intros fuel list d. apply clears_marks, resolve_all_clears. Qed.
