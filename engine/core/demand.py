"""The buyer's demand curve D = k·P^−α·M^β and its best reply, which two of the papers share."""

from dataclasses import dataclass
from typing import NamedTuple

from ..numerics.arrays import Array, Mask, Record

UNBOUNDED = (
    "The buyer's profit has no maximum unless the price elasticity α exceeds 1 + β: "
    "it always gains from raising its price and its marketing together."
)


class RetailTerms(NamedTuple):
    price: Array
    marketing: Array


@dataclass(frozen=True)
class Market(Record):
    size: Array  # k
    price_elasticity: Array  # α
    marketing_elasticity: Array  # β

    @property
    def slack(self) -> Array:
        """α − β − 1."""
        return self.price_elasticity - self.marketing_elasticity - 1

    @property
    def bounded(self) -> Mask:
        """Whether the buyer has a best reply at all."""
        return self.slack > 1e-9

    def demand(self, price: Array, marketing: Array) -> Array:
        return self.size * price**-self.price_elasticity * marketing**self.marketing_elasticity

    def best_response(self, unit_cost: Array) -> RetailTerms:
        """Price P and marketing spend M that maximise (P − M − c)·D."""
        scale = unit_cost / self.slack
        return RetailTerms(self.price_elasticity * scale, self.marketing_elasticity * scale)
