package energy.lookahead.internal.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BadInputExceptionTest {
    @Test
    void aConstructorsRefusalHasAKeyButNoPlaceYet() {
        BadInputException refusal = BadInputException.forKey("hours", "must be above 0");
        assertThat(refusal).hasMessage("hours must be above 0");
        assertThat(refusal.key()).contains("hours");
        assertThat(refusal.place()).isEmpty();
        assertThat(refusal.remedy()).isEmpty();
    }

    @Test
    void moreAdviceKeepsTheKeyThePlaceAndTheRemedy() {
        BadInputException refusal = BadInputException.at("a.csv, line 2", "this is a local time; set zone")
                .withKey("file")
                .withRemedy("zone")
                .followedBy("; the option is --zone");
        assertThat(refusal).hasMessage("a.csv, line 2: this is a local time; set zone; the option is --zone");
        assertThat(refusal.key()).contains("file");
        assertThat(refusal.place()).contains("a.csv, line 2");
        assertThat(refusal.remedy()).contains("zone");
    }
}
