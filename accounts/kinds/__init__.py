"""The kinds of mechanism. A new kind is one module and one line here."""

from accounts.kinds.deferred_cost import DeferredCost
from accounts.kinds.lost_margin import LostMargin
from accounts.kinds.purchased_gas import PurchasedGas
from accounts.kinds.revenue_per_customer import RevenuePerCustomer
from accounts.mechanism import Mechanism

KINDS: dict[str, type[Mechanism]] = {
    "revenue-per-customer": RevenuePerCustomer,
    "lost-margin": LostMargin,
    "purchased-gas": PurchasedGas,
    "deferred-cost": DeferredCost,
}
