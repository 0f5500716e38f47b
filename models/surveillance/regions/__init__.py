"""Müller et al. (2020), Sec. VIII: a country of coupled regions, dU/dt = K·U."""
