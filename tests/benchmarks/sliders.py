"""For each page, a slider that moves its first figure's whole curve, so that no cache serves a move."""

SLIDERS = {
    "delivery": ("holding_cost", 0.5, 3.5),
    "seller_buyer": ("market_size", 2500, 6000),
    "competing_sellers": ("market_size", 20_000, 50_000),
    "three_level": ("market_size_1", 150_000, 300_000),
    "make_to_order": ("production_rate", 2, 5),
}
