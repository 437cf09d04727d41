<?xml version="1.0" encoding="UTF-8"?>
<simconf version="2023090101">
  <simulation>
    <motetype>
      org.contikios.cooja.contikimote.ContikiMoteType
      <mote>
        <interface_config>org.contikios.cooja.interfaces.Position<pos x="0.5" y="1.0" /></interface_config>
        <interface_config>org.contikios.cooja.contikimote.interfaces.ContikiMoteID<id>1</id></interface_config>
      </mote>
    </motetype>
    <motetype>
      org.contikios.cooja.contikimote.ContikiMoteType
      <mote>
        <interface_config>org.contikios.cooja.interfaces.Position<pos x="3.0" y="-4.25" /></interface_config>
        <interface_config>org.contikios.cooja.contikimote.interfaces.ContikiMoteID<id>2</id></interface_config>
      </mote>
      <mote>
        <interface_config>org.contikios.cooja.interfaces.Position<pos x="6.5" y="0.0" /></interface_config>
        <interface_config>org.contikios.cooja.contikimote.interfaces.ContikiMoteID<id>10</id></interface_config>
      </mote>
    </motetype>
  </simulation>
</simconf>
