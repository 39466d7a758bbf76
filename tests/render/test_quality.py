from flightcam.render.quality import QUALITIES, AutoQuality

SOFTWARE, CARD = "llvmpipe (LLVM 15)", "NVIDIA GeForce"


def after_spells(governor, *frame_times):
    """The quality after each spell of frames that take so long."""
    seen = []
    for seconds in frame_times:
        for _ in range(min(90, max(8, int(1.5 / seconds) + 1))):
            governor.note(seconds)
        seen.append(governor.quality)
    return seen


def test_auto_starts_from_what_the_machine_promises():
    assert AutoQuality(SOFTWARE).quality == QUALITIES["medium"]
    card = AutoQuality(CARD).quality
    assert (
        card.extra_detail
        and card.samples == 4
        and card.distance > 40_000
        and card.tree_range > QUALITIES["medium"].tree_range
    )


def test_a_slow_machine_loses_all_its_scenery_before_any_resolution():
    for renderer in (SOFTWARE, CARD):
        seen = after_spells(AutoQuality(renderer), *[0.1] * 8)
        assert seen[-1].resolution < 0.5 and any(quality.tree_range for quality in seen)
        assert all(
            not quality.tree_range and not any(quality.detail_ranges) for quality in seen if quality.resolution < 1
        )
        assert any(not quality.tree_range and quality.resolution == 1 for quality in seen)


def test_it_comes_back_up_but_does_not_flutter():
    seen = after_spells(AutoQuality(SOFTWARE), 0.015, 0.04, 0.02, *[0.015] * 4, 0.04, *[0.015] * 15)
    assert [quality == QUALITIES["medium"] for quality in seen] == [True, *[False] * 5, True, *[False] * 16]


def test_software_gets_smooth_edges_only_while_they_cost_no_frames():
    seen = after_spells(AutoQuality(SOFTWARE), 0.012, 0.012, 0.005, 0.012, 0.02, 0.012)
    assert [quality.samples for quality in seen] == [0, 0, 4, 4, 0, 0]
