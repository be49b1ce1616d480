# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/liteon,ltm8522.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Lite-On LTM-8522 3-digit LED display module

maintainers:
  - Tb627xx maintainers <maintainers@users.noreply.tb627xx.example>

description:
  Three 7-segment digits, with digit 1 leftmost, and ten spare outputs. The module
  takes a start bit and 35 data bits on DATA and CLOCK, and cannot be cascaded. Its
  node is either under an SPI controller, whose chip select is ENABLE, or on GPIOs.

properties:
  compatible:
    const: liteon,ltm8522

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 500000

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

  clock-frequency:
    description: The fastest clock on clock-gpios.
    minimum: 10000
    maximum: 500000
    default: 500000

  clock-gpios:
    maxItems: 1

  data-gpios:
    maxItems: 1

  enable-gpios:
    description: ENABLE, which is active low. Without this, it is tied to ground.
    maxItems: 1

  reset-gpios:
    description: The reset input, which is active high.
    maxItems: 1

  label:
    description: The name of the display.
    pattern: '^[^./][^/]{0,47}$'

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Off or on. Only the current into the B.C. pin dims the module.
    maximum: 1
    default: 1

  linux,force-pins:
    type: boolean
    description:
      The GPIOs are the display's even if the pin configuration of an enabled SPI
      controller lists them too.

  retain-state-shutdown:
    type: boolean
    description: The display stays lit when the system shuts down.

  vdd-supply:
    description: The logic's supply.

  vcc-supply:
    description: The LEDs' supply.

  toshiba,zone-widths:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The widths in characters of the fields that the front panel parts the display
      into, from the left. They need not fill it, and a width of 0 is no field.
    minItems: 1
    maxItems: 64
    items:
      maximum: 5

patternProperties:
  '^led@[12]?[0-9a-f]$':
    type: object
    description: An output that drives a single LED.
    $ref: /schemas/leds/common.yaml#
    additionalProperties: false

    properties:
      color: true
      default-state: true
      function: true
      function-enumerator: true
      label: true
      led-pattern: true
      linux,default-trigger: true
      trigger-sources: true

      reg:
        description:
          0 to 23 are a to g and the point of each digit, and 24 to 33 the pins 4 to 13.
        items:
          - maximum: 33

    required:
      - reg

required:
  - compatible

if:
  required:
    - reg
then:
  $ref: /schemas/spi/spi-peripheral-props.yaml#
  properties:
    clock-frequency: false
    clock-gpios: false
    data-gpios: false
    enable-gpios: false
else:
  properties:
    spi-max-frequency: false
  required:
    - clock-gpios
    - data-gpios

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
        compatible = "liteon,ltm8522";
        clock-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 8 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
    };
