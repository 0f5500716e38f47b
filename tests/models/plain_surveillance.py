"""Appendix A of Müller et al. (2020) in plain Python, to hold the compiled kernel against."""

from math import exp, floor, log, sqrt

K_MIN, K_LOW, K_HIGH, I_LOW, I_HIGH, T_MIN = 0.005, -0.1, 0.23, 0.2, 3, 3


def estimate(counts):
    half = len(counts) // 2
    early, late = sum(counts[:half]), sum(counts[-half:])
    middle = counts[half] if len(counts) % 2 else 0
    n1, n2 = early + middle, late + middle
    if n1 * n2 == 0:
        return 0, 1000
    variance = late / n2**2 + early / n1**2 + middle * (1 / n2 - 1 / n1) ** 2
    return log(n2 / n1) / half, sqrt(variance) / half


def reopening(r, alpha, k1, i_star, b, normal, uniform):
    """The day of the first intervention, then the health, economic and political cost."""
    i, k, counts = i_star, k1, []
    interventions, health, economic = [], 1, 0
    for t, (z, x) in enumerate(zip(normal, uniform, strict=True), start=1):
        health = max(health, i / i_star)
        economic -= k if t > 1 else 0
        counts.append(max(0, floor(i * r + sqrt(i * r) * z + 0.5)))
        next_k = None
        if i / i_star < I_LOW and len(counts) > T_MIN:
            next_k = min(k + x * k1, K_HIGH)
        elif i / i_star > I_HIGH and len(counts) > T_MIN:
            next_k = max(k - (1 + x) / 2 * K_HIGH, K_LOW)
        elif I_LOW < i / i_star < I_HIGH and len(counts) > 1:
            k_est, error = estimate(counts)
            if abs(k_est) > K_MIN and abs(k_est) > alpha * error:
                next_k = min(max(k - (b + x * (1 / b - b)) * k_est, K_LOW), K_HIGH)
        i *= exp(k)
        if next_k is not None:
            k, counts = next_k, []
            interventions.append(t)
    return min(interventions, default=len(normal)), health, economic, len(interventions) + 1
