# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/microchip,mm5450.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: MM5450 and MM5451 LED drivers, and the Lite-On modules that are built on them

maintainers:
  - Tb627xx maintainers <maintainers@users.noreply.tb627xx.example>

description:
  These take a start bit and 35 data bits on DATA and CLOCK, and cannot be cascaded.
  The node is either under an SPI controller, whose chip select is ENABLE, or on GPIOs.
  By default the leftmost digit has the outputs 0 to 7 as a to g and the point, the
  next one 8 to 15, and so on. The shorthands for other wirings are the TB62785's.
  On GPIOs, up to 8 chips share CLOCK, and each has its own DATA or its own ENABLE.

$defs:
  chip:
    description: What a chip's node has, or the display's for all its chips.
    allOf:
      - $ref: toshiba,tb627xx-common.yaml#/$defs/settings
      - $ref: toshiba,tb627xx-common.yaml#/$defs/outputs
      - if:
          properties:
            compatible:
              enum:
                - liteon,ltm8328
                - liteon,ltm8522
          required:
            - compatible
        then:
          properties:
            toshiba,colon: false
            toshiba,digit-order: false
            toshiba,digits: false
            toshiba,reverse-digits: false
            toshiba,segment-map: false

      - if:
          properties:
            compatible:
              const: microchip,mm5450
          required:
            - compatible
        then:
          properties:
            toshiba,digits:
              maximum: 4

properties:
  compatible:
    oneOf:
      - const: liteon,ltm8328
        description: Four digits, and LEDs on the outputs 32 and 33.
      - const: liteon,ltm8522
        description: Three digits, and the outputs 24 to 33 on the pins 4 to 13.
      - const: microchip,mm5450
        description: 34 outputs.
      - const: microchip,mm5451
        description: 35 outputs and no ENABLE, so it must be alone on an SPI bus.

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 500000

  clock-frequency:
    maximum: 500000
    default: 500000

  data-gpios:
    description: One for all chips, or one for each.
    minItems: 1
    maxItems: 8

  enable-gpios:
    description:
      ENABLE, which is active low, for all chips or for each. Without this, it is tied to ground.
    minItems: 1
    maxItems: 8

  pwms:
    description:
      It switches the current into the brightness pins. The pins must be able to take that
      current steadily, since a PWM that is not running may rest at either level.
    maxItems: 1

  reset-gpios:
    description: The reset input, which is active high.
    maxItems: 1

patternProperties:
  '^chip@[0-7]$':
    type: object
    description: One of several chips. Its properties override those of the display's node.
    $ref: '#/$defs/chip'
    unevaluatedProperties: false

    properties:
      compatible:
        description: An MM5451 has no ENABLE here either, so it needs a DATA line of its own.
        enum:
          - liteon,ltm8328
          - liteon,ltm8522
          - microchip,mm5450
          - microchip,mm5451

      reg:
        description: Its place in data-gpios or enable-gpios.
        items:
          - maximum: 7

    required:
      - reg

required:
  - compatible

# The node of a chip has the same compatible, but is no display.
select:
  properties:
    $nodename:
      not:
        contains:
          pattern: '^chip@'
    compatible:
      contains:
        enum:
          - liteon,ltm8328
          - liteon,ltm8522
          - microchip,mm5450
          - microchip,mm5451
  required:
    - compatible

allOf:
  - $ref: toshiba,tb627xx-common.yaml#
  - $ref: '#/$defs/chip'
  - if:
      required:
        - toshiba,zone-widths
    then:
      properties:
        toshiba,zone-widths:
          items:
            maximum: 40

  - if:
      not:
        required:
          - pwms
    then:
      properties:
        default-brightness:
          maximum: 1

  - if:
      properties:
        compatible:
          const: microchip,mm5451
    then:
      # An ENABLE that all share may be for another part.
      properties:
        enable-gpios:
          maxItems: 1

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/leds/common.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "liteon,ltm8522";
            reg = <0>;
            #address-cells = <1>;
            #size-cells = <0>;
            spi-max-frequency = <500000>;

            led@18 {
                reg = <24>;
                color = <LED_COLOR_ID_GREEN>;
                function = LED_FUNCTION_POWER;
                default-state = "on";
            };
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "microchip,mm5451";
        clock-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        rotation = <180>;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <16 17 18 19 20 21 22 23>;
            };

            digit@1 {
                reg = <1>;
                segments = <34 0 1 2 3 4 5>;
            };
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "liteon,ltm8522";
        #address-cells = <1>;
        #size-cells = <0>;
        clock-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 8 GPIO_ACTIVE_LOW>, <&gpio 7 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        pwms = <&pwm 0 1000000 0>;
        default-brightness = <8>;

        chip@1 {
            compatible = "microchip,mm5450";
            reg = <1>;
            toshiba,colon = <2>;
        };
    };
