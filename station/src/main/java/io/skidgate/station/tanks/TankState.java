package io.skidgate.station.tanks;

import static java.util.Objects.requireNonNull;

import io.skidgate.messages.Answer;
import io.skidgate.messages.Message;
import io.skidgate.messages.Reason;
import io.skidgate.messages.RefusalText;
import io.skidgate.station.commands.Refusal;
import io.skidgate.station.meters.InputSet;
import io.skidgate.station.meters.MeterState;
import io.skidgate.station.model.LineTags;
import io.skidgate.station.model.PeriodKind;
import io.skidgate.station.model.PeriodTags;
import io.skidgate.station.model.TankTags;
import io.skidgate.station.runtime.SiteClock;
import io.skidgate.station.runtime.StationObject;
import io.skidgate.station.site.InputName;
import io.skidgate.station.site.Site;
import io.skidgate.station.store.PeriodRecord;
import io.skidgate.station.store.RecordSeries;
import io.skidgate.station.store.StoredState;
import io.skidgate.station.values.MeasuredTag;
import io.skidgate.station.values.Measurement;
import io.skidgate.station.values.PublishedObject;
import io.skidgate.station.values.Quality;
import io.skidgate.station.values.Relabelling;
import io.skidgate.station.values.TagList;
import io.skidgate.station.values.TagValues;
import io.skidgate.station.values.Window;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One tank as it runs: its inventory, and the transfer that is open. */
public final class TankState {
  private final SiteClock clock;
  private final TankCalculation calculation;
  private final InputSet inputs;
  private final PublishedObject published;
  private final PublishedObject current;
  private final PublishedObject last;
  private final Map<InputName, MeasuredTag> inputTags = new EnumMap<>(InputName.class);
  private final TagList tags;
  private final TagList recordTags;
  private final TagList currentTags;
  private final RecordSeries transfers;
  private final StoredState<Optional<OpenTransfer>> stored;
  private @Nullable OpenTransfer open;
  private boolean unpublished = true;

  public TankState(StationObject object, Site.Tank tank, Map<String, MeterState> meters) {
    clock = object.clock();
    calculation = new TankCalculation(tank);
    published = object.published();
    current = object.addComponent(PeriodKind.TRANSFER.current());
    last = object.addComponent(PeriodKind.TRANSFER.previous()).lasting();
    inputs = new InputSet(object, tank.inputs(), meters);
    inputs
        .read()
        .forEach((name, input) -> inputTags.put(name, LineTags.input(name, input.scale())));
    tags = TankTags.INVENTORY.plus(new TagList(List.copyOf(inputTags.values())));
    recordTags = PeriodTags.HEADING.plus(calculation.transferTags());
    currentTags = recordTags.plus(TankTags.OPEN);
    transfers = object.records(PeriodKind.TRANSFER);
    stored = object.state("", OpenTransfer.CODEC);
    open = stored.load().flatMap(transfer -> transfer).orElse(null);
    inputs.onChange(this::update);
    clock.onRelabelling(this::relabel);
    update();
  }

  public InputSet inputs() {
    return inputs;
  }

  public Message openTransfer(String name) {
    if (open != null) {
      throw Refusal.state(RefusalText.TRANSFER_OPEN.of());
    }
    setOpen(new OpenTransfer(name, clock.bookingTime(), gauge()));
    return Answer.TRANSFER_OPENED.of(transfers.nextNumber(clock.bookingTime()));
  }

  public Message closeTransfer() {
    if (open == null) {
      throw Refusal.state(Reason.NO_TRANSFER.of());
    }
    Instant now = clock.bookingTime();
    PeriodRecord record =
        transfers.write(
            new Window(open.time(), now),
            calculation.method(),
            calculation.transfer(open, gauge(), now));
    setOpen(null);
    return Answer.TRANSFER_CLOSED.of(record.number());
  }

  /** Call only when everything is committed. */
  public void publish() {
    if (unpublished) {
      unpublished = false;
      last.publish(PeriodRecord.view(transfers.latest(), recordTags, clock.now()));
      update();
    }
  }

  private void relabel(Relabelling relabelling) {
    transfers.reissue(relabelling);
    setOpen(
        open == null
            ? null
            : new OpenTransfer(open.name(), relabelling.apply(open.time()), open.gauging()));
  }

  private Map<InputName, Measurement> gauge() {
    Map<InputName, Measurement> gauging = inputs.read();
    Measurement unusable = calculation.unusable(gauging);
    if (unusable != null) {
      throw Refusal.state(RefusalText.CANNOT_GAUGE.of(requireNonNull(unusable.reason())));
    }
    return gauging;
  }

  private void setOpen(@Nullable OpenTransfer transfer) {
    open = transfer;
    stored.save(Optional.ofNullable(transfer));
    unpublished = true;
  }

  private void update() {
    Map<InputName, Measurement> gauging = inputs.read();
    Instant now = clock.now();
    published.publishLazily(
        () -> {
          TagValues.Builder values = tags.values(now).putAll(calculation.inventory(gauging, now));
          gauging.forEach((name, input) -> values.put(requireNonNull(inputTags.get(name)), input));
          return values.build();
        });
    TagValues.Builder transfer = currentTags.values(now).set(TankTags.OPEN, open != null);
    if (open == null) {
      transfer.putAll(
          recordTags.missing(Quality.NO_DATA, Reason.NO_TRANSFER.of(), clock.started().wall()));
    } else {
      transfer
          .set(PeriodTags.START, open.time())
          .set(PeriodTags.END, now)
          .set(PeriodTags.NUMBER, transfers.nextNumber(open.time()))
          .set(PeriodTags.REVISION, 0)
          .putAll(calculation.transfer(open, gauging, now));
    }
    current.publish(transfer.build());
  }
}
