"""What became of the rows of the user's tables."""

from cranesim.plant import Plant


def row_accounts(plant: Plant) -> list[str]:
    replay = plant.work.replay if plant.work else None
    return [
        *plant.runway.surveys.accounts,
        *([replay.account] if replay and replay.account else []),
    ]
