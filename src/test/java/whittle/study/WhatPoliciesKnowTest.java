package whittle.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import whittle.Instances;
import whittle.model.Arm;
import whittle.model.FeedbackKind;
import whittle.model.Part;
import whittle.model.Progress;
import whittle.model.Project;
import whittle.plugin.Experience;
import whittle.plugin.Knowledge;
import whittle.plugin.Policy;
import whittle.plugin.PolicyProvider;
import whittle.plugin.Setup;

/** What plug-ins are told as they learn, and what none can reach. */
class WhatPoliciesKnowTest {
    /** A probability that occurs only in the true world. */
    private static final double SECRET = 0.828125;

    private static final Arm CHANNEL = Arm.hidden(
            Instances.matrix(".9 .1; .1 .9"), Instances.matrix(".8 .2; .3 .7"), Instances.matrix("0 0; 0 1"));

    /** A plug-in that may declare itself a learner. */
    private record Pupil(boolean isLearner, Function<Setup, Policy.Player> player) implements PolicyProvider {
        @Override
        public String key() {
            return "pupil";
        }

        @Override
        public String label() {
            return "Pupil";
        }

        @Override
        public String description() {
            return "";
        }

        @Override
        public Policy prepare(Setup setup) {
            return checkpoint -> player.apply(setup);
        }
    }

    private static Policy.Player learning(Policy.Player chooser, BiConsumer<Knowledge, Experience> listener) {
        return new Policy.Player() {
            @Override
            public void choose(Knowledge known, int[] chosen) {
                chooser.choose(known, chosen);
            }

            @Override
            public void learn(Knowledge known, Experience seen) {
                listener.accept(known, seen);
            }
        };
    }

    private static Policy.Player onFirstArm(BiConsumer<Knowledge, Experience> listener) {
        return learning((known, chosen) -> chosen[0] = 0, listener);
    }

    private static Comparison race(Project project, Pupil pupil) {
        return new Race(Races.racing(project, "pupil"), new Solver(), 1, false, List.of(pupil)).run(Progress.NONE);
    }

    /** Every object that the fields of these lead to, private ones included. */
    private static Set<Object> reachable(Object... roots) {
        Set<Object> found = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> open = new ArrayDeque<>(List.of(roots));
        while (!open.isEmpty()) {
            Object next = open.pop();
            if (found.add(next)) {
                held(next).stream().filter(Objects::nonNull).forEach(open::add);
            }
        }
        return found;
    }

    private static List<Object> held(Object holder) {
        List<Object> held = new ArrayList<>();
        if (holder instanceof Object[] array) {
            held.addAll(Arrays.asList(array));
        } else if (holder instanceof Collection<?> items) {
            held.addAll(items);
        } else if (holder instanceof Map<?, ?> map) {
            held.addAll(map.keySet());
            held.addAll(map.values());
        } else if (holder instanceof Optional<?> maybe) {
            maybe.ifPresent(held::add);
        }
        for (Class<?> type = holder.getClass(); type.getName().startsWith("whittle."); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                try {
                    field.setAccessible(true);
                    held.add(Modifier.isStatic(field.getModifiers()) ? null : field.get(holder));
                } catch (IllegalAccessException e) {
                    throw new LinkageError(field.toString(), e);
                }
            }
        }
        return held;
    }

    private static boolean holdsSecret(Set<Object> objects) {
        return objects.stream()
                .flatMapToDouble(one -> one instanceof double[] numbers
                        ? DoubleStream.of(numbers)
                        : one instanceof Double number ? DoubleStream.of(number) : DoubleStream.empty())
                .anyMatch(number -> number == SECRET);
    }

    private static Set<Object> reachedBy(boolean learner, Arm arm) {
        List<Set<Object>> reached = new ArrayList<>();
        race(
                Races.project(1, 3, arm.withCopies(2)),
                new Pupil(
                        learner,
                        setup -> onFirstArm((known, seen) -> reached.add(reachable(setup.project(), known, seen)))));
        return reached.get(2);
    }

    @Test
    void nothingThatAPolicyIsGivenLeadsToAHiddenStateTheTrueMatricesOrTheCredit() {
        Arm secret = CHANNEL.with(Part.TRANSITION, Instances.matrix("0.828125 0.171875; .5 .5"));
        Arm withTruth = CHANNEL.withTruth(Part.TRANSITION, secret.get(Part.TRANSITION));
        for (Set<Object> reached :
                List.of(reachedBy(false, withTruth), reachedBy(true, withTruth), reachedBy(true, secret))) {
            assertThat(holdsSecret(reached)).isFalse();
            // Only these hold the hidden states and the credited reward.
            assertThat(reached.stream().map(one -> one.getClass().getName()))
                    .noneMatch(name -> name.matches(".*\\.(World|\\w*ArmState|Environment.*|Scenario|Runner)"));
        }
        // One that does not learn is told the arm's own matrices, which shows that the search would find them.
        assertThat(holdsSecret(reachedBy(false, secret))).isTrue();
    }

    @Test
    void aPluginIsToldTheObservationsAndTheRewardsPaid() {
        Arm observed = Instances.observed(new Random(1), 3);
        Arm silent = CHANNEL.with(Part.PASSIVE_REWARD, Instances.matrix("0 5"));
        Project project = Races.project(1, 50, CHANNEL, observed, silent);
        List<Double> totals = new ArrayList<>();
        Pupil pupil = new Pupil(
                false,
                setup -> onFirstArm((known, seen) -> {
                    assertThat(seen.observation(0)).isEqualTo(known.feedback(0)).isNotNegative();
                    assertThat(seen.observation(1)).isEqualTo(known.state(1));
                    assertThat(seen.observation(2)).isEqualTo(Knowledge.NOTHING);
                    assertThat(seen.reward(2)).isNaN();
                    assertThat(Math.round(seen.reward() - seen.reward(0) - seen.reward(1)))
                            .isIn(0L, 5L);
                    totals.add(seen.reward());
                }));

        Comparison race = race(project, pupil);

        assertThat(totals).hasSize(50);
        assertThat(Races.curve(race, "pupil").mean().stream().skip(1).boxed())
                .containsExactlyElementsOf(totals.subList(1, 50));
    }

    @Test
    void aCoarserFeedbackWithholdsTheObservation() {
        List<Integer> told = new ArrayList<>();
        Comparison race = race(
                Races.project(1, 30, CHANNEL.withFeedback(FeedbackKind.REWARD)),
                new Pupil(
                        false,
                        setup -> onFirstArm((known, seen) -> {
                            told.add(seen.observation(0));
                            assertThat(seen.reward(0)).isEqualTo(known.feedback(0));
                        })));

        assertThat(told).hasSize(30).containsOnly(Knowledge.NOTHING);
        assertThat(race.notes()).noneMatch(note -> note.contains("read rewards"));
    }

    @Test
    void aPluginThatReadsTheStateFromTheRewardIsScoredByWhatItEarns() {
        // The feedback says nothing, so the beliefs always expect a half. The reward is the state, which never changes.
        Arm blind = Arm.hidden(Instances.matrix("1 0; 0 1"), Instances.matrix("1; 1"), Instances.matrix("0; 1"))
                .with(Part.INITIAL_BELIEF, Instances.matrix(".5 .5"));
        int[] arm = {0};
        Pupil switchesOnce = new Pupil(
                false,
                setup -> learning(
                        (known, chosen) -> chosen[0] = known.epoch() == 0 ? 0 : arm[0],
                        (known, seen) -> arm[0] = known.epoch() == 1 ? 1 - (int) seen.reward(0) : arm[0]));

        Comparison race = race(Races.project(4000, 2, blind.withCopies(2)), switchesOnce);

        // Four standard errors.
        assertThat(Races.curve(race, "pupil").last().mean()).isCloseTo(0.75, within(0.028));
        assertThat(race.notes()).anyMatch(note -> note.startsWith("Pupil read rewards"));
    }
}
