"""The kinds of mechanism. A new kind is one module and one line here."""

from accounts.mechanisms.deferred_cost import DeferredCost
from accounts.mechanisms.formula import ByFormula
from accounts.mechanisms.lost_margin import LostMargin
from accounts.mechanisms.mechanism import Mechanism
from accounts.mechanisms.purchased_gas.kind import PurchasedGas
from accounts.mechanisms.revenue_per_customer import RevenuePerCustomer

KINDS: dict[str, type[Mechanism]] = {
    "revenue-per-customer": RevenuePerCustomer,
    "lost-margin": LostMargin,
    "purchased-gas": PurchasedGas,
    "deferred-cost": DeferredCost,
    "formula": ByFormula,
}
