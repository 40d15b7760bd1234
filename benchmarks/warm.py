"""Times warm runs of whichever cranesim is on the path: one batch for each line that it reads."""

import sys
import time

import cranesim


def main(path, *settings):
    scenario = cranesim.load(path, dict(own.split("=") for own in settings))
    for batch, _ in enumerate(sys.stdin):
        times = []
        for number in range(10):
            step = f"{1 + batch / 100 + number / 1000} mm"
            case = scenario.replace({"runway.joints[0].step": step})
            started = time.process_time()
            cranesim.simulate(case, "fast").summary()
            times.append(time.process_time() - started)
        print(min(times), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
