const { createClientAsync } = require('soap');

/** The code under test: a client that uses a camera's sharpest profile. */
async function connect(url) {
  const client = await createClientAsync(`${url}?wsdl`, { forceSoap12Headers: true });
  const [{ Profiles }] = await client.GetProfilesAsync({});
  const widthOf = ({ Encoder }) => Number(Encoder.Resolution.Width);
  const ProfileToken = Profiles.reduce((best, next) => (widthOf(next) > widthOf(best) ? next : best))
    .attributes.token;

  return {
    async streamUri() {
      const [{ Uri }] = await client.GetStreamUriAsync({ ProfileToken });
      return Uri;
    },

    /** The camera takes each axis from -1 to 1. */
    async lookAt(panDegrees, tiltDegrees) {
      const attributes = { pan: panDegrees / 180, tilt: tiltDegrees / 90 };
      try {
        await client.MoveAsync({ ProfileToken, Position: { attributes } });
      } catch (error) {
        const blocked = error.root?.Envelope.Body.Fault.Detail?.Blocked;
        throw blocked ? new Error(`${blocked.By} is steering the camera.`) : error;
      }
    },
  };
}

module.exports = { connect };
