"""The crane in plan: a system of its own, since joints' blows are too brief to steer it."""
