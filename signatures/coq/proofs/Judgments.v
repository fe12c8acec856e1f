(* What the judgments mean, in one model and at one part of the tree. The theorem does not mention any of this. *)
Require Export Terms Tree Premise.

#[global] Arguments in_first_half : simpl never.

(* The cuts next to the part: those of its children, which are below it, and its own. *)
Class site := {adjacent : position -> Prop; is_below : position -> bool}.

(* The meanings of the atoms declared so far. *)
Definition table := list meaning_.

Definition formula_of (m : meaning_) := let (f, _) := m in f.
Definition place_of (m : meaning_) := let (_, place) := m in place.

Fixpoint every_literal (property : bool -> variable_ -> meaning_ -> Prop) (c : clause_) : Prop :=
  match c with
  | empty_ => True
  | pos_ v m rest => property true v m /\ every_literal property rest
  | neg_ v m rest => property false v m /\ every_literal property rest
  end.

Fixpoint every_premise (property : clause_ -> vector_ -> Prop) (list : premises_) : Prop :=
  let has d := match d with annotated_ c v => property c v end in
  match list with
  | no_premises_ => True
  | premise_ d rest => has d /\ every_premise property rest
  | four_premises_ d1 d2 d3 d4 rest => has d1 /\ has d2 /\ has d3 /\ has d4 /\ every_premise property rest
  end.

Lemma every_literal_weaker (p q : bool -> variable_ -> meaning_ -> Prop) c :
  (forall sign v m, p sign v m -> q sign v m) -> every_literal p c -> every_literal q c.
Proof. induction c; cbn; intuition. Qed.

Section Meaning.
Context {M : model} {here : site}.

(* At the cut e, all parts of color c are on the far side; or all are on this one. *)
Definition away (c : color_) (e : position) := side_at c e = if is_below e then Inside else Outside.
Definition near (c : color_) (e : position) := side_at c e = if is_below e then Outside else Inside.

Definition includes (c : color_) := forall e, adjacent e -> ~ away c e.
Definition connected (c : color_) :=
  forall e other, adjacent e -> adjacent other -> away c e -> other <> e -> near c other.

(* The part's implication fails if the formulas at all its cuts are against it. *)
Definition against (v : vector_) (e : position) :=
  if is_below e then satisfied (formula_at v e) else ~ satisfied (formula_at v e).
Definition interpolates (v : vector_) := ~ forall e, adjacent e -> against v e.

Definition literal_false (sign : bool) (m : meaning_) :=
  if sign then ~ satisfied (formula_of m) else satisfied (formula_of m).
Definition falsified := every_literal (fun sign _ m => literal_false sign m).
Definition falsified_at_home := every_literal (fun sign _ m => includes (place_of m) -> literal_false sign m).

Definition opposite (view : color_) := match view with A_ => B_ | _ => A_ end.

Definition annotates (equation : Prop) (n : annotation_) : Prop :=
  match n with
  | by_A_ view phi psi =>
      (includes view -> satisfied phi /\ (satisfied psi -> equation)) /\
      (includes (opposite view) -> satisfied phi -> satisfied psi)
  | by_B_ view phi => (includes view -> satisfied phi) /\ (includes (opposite view) -> satisfied phi -> equation)
  end.

Definition claims (j : judgment) : Prop :=
  match j with
  | colored_ f c => includes c -> satisfied f
  | interpolants_ v => interpolates v
  | interpolant_ f => interpolates (each_ f)
  | holds_ f => satisfied f
  | p_interpolant_ s t n => annotates (eval free_value s = eval free_value t) n
  | home_ _ | atom_ _ _ | literals_ _ => True
  | derived_ (annotated_ c v) => falsified_at_home c -> interpolates v
  | valid_ c => ~ falsified c
  | chain_ list => every_premise (fun c v => falsified_at_home c -> interpolates v) list
  | valid_chain_ list => every_premise (fun c _ => ~ falsified c) list
  | equivalent_ p q => satisfied p <-> satisfied q
  | agree_ v w => forall e, satisfied (formula_at v e) <-> satisfied (formula_at w e)
  end.

Definition declared (atoms : table) (v : variable_) (m : meaning_) : Prop :=
  let (number) := v in nth_error atoms number = Some m /\ connected (place_of m).
Definition all_declared atoms := every_literal (fun _ => declared atoms).

(* This much is true of a judgment even under a false supposition. *)
Definition well_formed (atoms : table) (j : judgment) : Prop :=
  match j with
  | colored_ _ c | home_ c => connected c
  | atom_ v m => declared atoms v m
  | literals_ c | valid_ c | derived_ (annotated_ c _) => all_declared atoms c
  | chain_ list | valid_chain_ list => every_premise (fun c _ => all_declared atoms c) list
  | _ => True
  end.

(* Under a binder the table may grow, which is how `declare_atom` finds a fresh variable. *)
Fixpoint premise_well_formed (atoms : table) (p : premise) : Prop :=
  match p with
  | Judgment j => well_formed atoms j
  | Supposing j rest => well_formed atoms j -> premise_well_formed atoms rest
  | For_every rest => forall further x, premise_well_formed (atoms ++ further) (rest x)
  end.

Fixpoint premise_claims (atoms : table) (p : premise) : Prop :=
  match p with
  | Judgment j => claims j
  | Supposing j rest => well_formed atoms j -> claims j -> premise_claims atoms rest
  | For_every rest => forall further x, premise_claims (atoms ++ further) (rest x)
  end.

Definition supposing_all (meaning : premise -> Prop) premises (goal : Prop) : Prop :=
  fold_right (fun p (rest : Prop) => meaning p -> rest) goal premises.

Definition follows : relation := fun premises conclusion => forall atoms,
  supposing_all (premise_well_formed atoms) premises
    (well_formed atoms conclusion /\ supposing_all (premise_claims atoms) premises (claims conclusion)).

(* The obligation for a rule. *)
Class sound (rule : relation -> Prop) : Prop := soundness : rule follows.

End Meaning.

(* Runs the rule's side condition, and leaves the meaning of its premises and its conclusion. *)
Ltac open_rule :=
  lazymatch goal with |- sound ?rule => let name := program_of rule in unfold sound, name end;
  repeat lazymatch goal with |- _ = _ -> _ => fail | |- forall _, _ => intro end;
  try (apply ensures_result; run; (let H := fresh "expected" in intro H; absorb H));
  intro atoms; cbn in *.

(* For a conclusion that is well formed for plain reasons. *)
Ltac open_claim := open_rule; intros; (split; [solve [trivial | tauto] |]).
