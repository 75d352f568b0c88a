from threading import Event

from dragoman_server.lsp.worker import Job, Urgency, Worker


def test_awaited_jobs_take_turns_before_the_background_and_cancelled_ones_are_dropped() -> None:
    worker, ready, steps = Worker(), Event(), []

    def gate() -> Job[None]:
        ready.wait()
        yield Urgency.AWAITED

    def job(name: str, urgency: Urgency) -> Job[str]:
        for _step in range(2):
            steps.append(name)
            yield urgency
        return name

    worker.submit(gate())
    background = worker.submit(job("z", Urgency.BACKGROUND), Urgency.BACKGROUND)
    futures = [worker.submit(job(name, Urgency.AWAITED)) for name in "abc"]
    futures[2].cancel()
    ready.set()
    assert background.result() == "z"
    assert "".join(steps) == "ababzz"
