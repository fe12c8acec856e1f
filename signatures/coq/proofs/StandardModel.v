(* The laws of Model.v can be met: any sets for the declared sorts, and any functions for the symbols, make a model. *)
Require Import Values.

Section Construction.
Variable declared : sort_ -> Type.
Hypothesis declared_inhabited : forall s, inhabited (declared s).

Fixpoint carrier (s : sort_) : Type :=
  match s with
  | Bool_ => Prop
  | Int_ => Z
  | Real_ => R
  | BitVec_ w => {n : Z | (0 <= n < 2 ^ Z.max 0 w)%Z}
  | Array_ d r | arrow_ d r => carrier d -> carrier r
  | _ => declared s
  end.

Lemma carrier_inhabited s : inhabited (carrier s).
Proof.
  induction s as [| | | w | ? _ ? [x] | ? _ ? [x] | |]; cbn; trivial; constructor;
    [exact True | exact 0%Z | exact 0%R | exists 0%Z; lia | exact (fun _ => x)..].
Qed.

Notation any := (value {s : sort_ & carrier s}).

Definition inject (s : sort_) : carrier s -> any :=
  match s with
  | Bool_ => Truth
  | Int_ => fun n => Integer n
  | Real_ => Number
  | BitVec_ _ => fun n => Integer (proj1_sig n)
  | other => fun x => Element (existT carrier other x)
  end.

Definition project (s : sort_) (v : any) : carrier s := epsilon (carrier_inhabited s) (fun x => inject s x = v).

Lemma inject_injective s x y : inject s x = inject s y -> x = y.
Proof.
  destruct s; cbn; intros [= same]; try (now apply inj_pair2 in same); auto using eq_IZR.
  destruct x, y. apply eq_IZR in same. cbn in same. subst. f_equal. apply proof_irrelevance.
Qed.

Lemma project_inject s x : project s (inject s x) = x.
Proof. apply inject_injective, (epsilon_spec _ (fun y => inject s y = inject s x)). now exists x. Qed.

Definition injected (s : sort_) (v : any) := exists x, v = inject s x.

Lemma in_sort_injected s v : in_sort injected s v <-> injected s v.
Proof.
  destruct s; try reflexivity.
  split; [intros (n & -> & range); now exists (exist _ n range) | intros [[n ?] ->]; now exists n].
Qed.

Definition look_up (f x : any) : any :=
  match f with
  | Element (existT _ (Array_ d r) g) | Element (existT _ (arrow_ d r) g) => inject r (g (project d x))
  | _ => f
  end.

Definition update (a j x : any) : any :=
  match a with
  | Element (existT _ (Array_ i e) g) =>
    inject (Array_ i e) (fun k => if decide (project i j = k) then project e x else g k)
  | _ => a
  end.

Definition first_difference (a b : any) : any :=
  match a with
  | Element (existT _ (Array_ i e) g) =>
      inject i (epsilon (carrier_inhabited i) (fun k => g k <> project (Array_ i e) b k))
  | _ => a
  end.

Lemma arrays_differ i e (a b : carrier (Array_ i e)) : let k := first_difference (inject _ a) (inject _ b) in
  look_up (inject _ a) k = look_up (inject _ b) k -> a = b.
Proof.
  pose proof (project_inject _ b) as same. cbn in *. rewrite same, project_inject. intros agree%inject_injective.
  extensionality k. apply NNPP. intro. revert agree. apply (epsilon_spec _ (fun k => a k <> b k)). now exists k.
Qed.

Ltac use_sorts :=
  repeat (intro || split); repeat match goal with H : in_sort _ _ _ |- _ => apply in_sort_injected in H as [? ->] end;
  try (apply in_sort_injected; eexists; reflexivity).

Variable symbols : name_ -> forall s : sort_, carrier s.
Variables (real_over_0 : R -> R) (div_by_0 mod_by_0 : Z -> Z).

Definition standard_model : model.
Proof.
  refine {| other_sorts := injected;
            symbol_value n s _ := inject s (symbols n s);
            free_value _ s := inject s (project s (Truth True));
            call := look_up;
            lambda d r f := inject (arrow_ d r) (fun x => project r (f (inject d x)));
            read := look_up;
            write := update;
            filled i e x := inject (Array_ i e) (fun _ => project e x);
            differ_at := first_difference;
            real_over_zero := real_over_0;
            div_by_zero := div_by_0;
            mod_by_zero := mod_by_0 |}; use_sorts.
  - cbn. rewrite project_inject.
    match goal with sorted : forall x, _ -> in_sort _ _ _ |- context [f (inject d ?x)] =>
      destruct (proj1 (in_sort_injected _ _) (sorted (inject d x) ltac:(use_sorts))) as [y ->] end.
    now rewrite project_inject.
  - cbn. destruct (decide _); [now rewrite project_inject | easy].
  - cbn. rewrite !project_inject. destruct (decide _); congruence.
  - cbn. now rewrite project_inject.
  - f_equal. now apply arrays_differ.
Defined.

End Construction.

Theorem models_exist : inhabited model.
Proof.
  constructor. pose (points := fun _ : sort_ => inhabits tt).
  exact (standard_model _ points (fun _ s => project _ points s (Truth True)) (fun x => x) (fun n => n) (fun n => n)).
Qed.
