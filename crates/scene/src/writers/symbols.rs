//! How LaTeX spells Greek letters and mathematical signs, with no package loaded.

/// Each character is followed by its spelling in math mode.
const SPELLINGS: &str = r"
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa
    λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi ϕ\phi
    χ\chi ψ\psi ω\omega ΑA ΒB Γ\Gamma Δ\Delta ΕE ΖZ ΗH Θ\Theta ΙI ΚK Λ\Lambda ΜM ΝN Ξ\Xi ΟO Π\Pi ΡP
    Σ\Sigma ΤT Υ\Upsilon Φ\Phi ΧX Ψ\Psi Ω\Omega ℓ\ell
    ≤\leq ≥\geq ≠\neq ≈\approx ≡\equiv ∼\sim ≺\prec ≻\succ ≪\ll ≫\gg
    −- ±\pm ×\times ✗\times ÷\div ·\cdot ∘\circ •\bullet ⊕\oplus ⊗\otimes ✓\surd √\surd ★\star
    ∈\in ∉\notin ⊂\subset ⊃\supset ⊆\subseteq ⊇\supseteq ∪\cup ∩\cap ∖\setminus ∅\emptyset
    ∀\forall ∃\exists ¬\neg ∧\wedge ∨\vee ⊥\bot ⊤\top ⊢\vdash ⊨\models ∞\infty ∑\Sigma ◇\diamond
    ←\leftarrow →\rightarrow ↑\uparrow ↓\downarrow ↔\leftrightarrow ↦\mapsto
    ⇐\Leftarrow ⇒\Rightarrow ⇔\Leftrightarrow
    ⟨\langle ⟩\rangle ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ′' °^\circ ¹^1 ²^2 ³^3
";

pub(super) fn command(symbol: char) -> Option<&'static str> {
    SPELLINGS.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(symbol))
}
